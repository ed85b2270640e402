(* The quaternions and the octonions are such algebras. Each law is an identity in coordinates. *)
From Coq Require Import Reals List Lia Lra.
From DivRec Require Quaternion Octonion Algebra.
Import ListNotations.
Local Open Scope R_scope.

Module H := Quaternion.
Module O := Octonion.

Definition coordinates '(H.Quaternion a b c d) := [a; b; c; d].
Definition eight_coordinates '(O.Octonion q r) := coordinates q ++ coordinates r.

Ltac take_apart :=
  repeat match goal with x : O.octonion |- _ => destruct x | x : H.quaternion |- _ => destruct x end.
Ltac unfold_all := cbv - [Rplus Rmult Ropp Rminus Rinv IZR].
Ltac cases c H := first [discriminate H | destruct c as [|c]; [|cases c H]].
Ltac identity :=
  intros; take_apart; unfold_all;
  repeat match goal with
         | |- O.Octonion _ _ = _ => apply f_equal2
         | |- H.Quaternion _ _ _ _ = _ => apply f_equal4
         end;
  ring.
Ltac at_each c := do 9 try (destruct c as [|c]; [identity|]); identity.

Lemma square_zero x y : 0 <= y -> x * x + y = 0 -> x = 0 /\ y = 0.
Proof. intros. assert (x * x = 0) as Hx by nra. split; [now destruct (Rmult_integral _ _ Hx)|lra]. Qed.

Lemma norm_squares a b c d : H.norm (H.Quaternion a b c d) = a * a + (b * b + (c * c + (d * d + 0))).
Proof. identity. Qed.

Lemma norm_nonnegative x : 0 <= H.norm x.
Proof. destruct x. rewrite norm_squares. nra. Qed.

Lemma norm_zero x : H.norm x = 0 -> x = H.real 0.
Proof.
  destruct x. rewrite norm_squares. intros Hx.
  do 4 (apply square_zero in Hx; [destruct Hx as [-> Hx]|nra]). reflexivity.
Qed.

Ltac law :=
  match goal with
  | |- forall x y, (forall c, _) -> x = y =>
      let Hc := fresh in
      intros ? ? Hc; take_apart;
      repeat match goal with
             | |- O.Octonion _ _ = _ => apply f_equal2
             | |- H.Quaternion _ _ _ _ = _ => apply f_equal4
             end;
      first [ apply (Hc 0%nat) | apply (Hc 1%nat) | apply (Hc 2%nat) | apply (Hc 3%nat)
            | apply (Hc 4%nat) | apply (Hc 5%nat) | apply (Hc 6%nat) | apply (Hc 7%nat) ]; simpl; lia
  | |- forall a c, _ -> _ -> (_ < _)%nat =>
      let Ha := fresh in let Hc := fresh in
      intros a c Ha Hc; apply Nat.ltb_lt in Ha, Hc; cases a Ha; cases c Hc; now apply Nat.ltb_lt
  | |- forall a c : nat, _ -> _ => let Hc := fresh in intros a c Hc; apply Nat.ltb_lt in Hc; cases c Hc;
    at_each a
  | |- forall x y (c : nat), (_ < _)%nat -> _ =>
      let Hc := fresh in intros ? ? c Hc; apply Nat.ltb_lt in Hc; cases c Hc; identity
  | |- forall x y (c : nat), _ => intros ? ? c; at_each c
  | |- forall x (c : nat), _ => intros ? c; at_each c
  | |- forall x n, H.power x n = _ => reflexivity
  | |- forall x n, O.power x n = _ => reflexivity
  | |- forall (f : Z -> _) _ _, _ => reflexivity
  | _ => identity
  end.

Definition quaternions : Algebra.algebra.
Proof.
  refine (Algebra.Build_algebra H.quaternion 2 (fun x c => nth c (coordinates x) 0)
    H.real (fun a => nth a [H.real 1; H.i; H.j; H.k] (H.real 0))
    H.add H.opp H.mul H.conj H.re H.norm H.power H.sum
    _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ norm_zero _); abstract law.
Defined.

Lemma octonion_norm_zero x : O.norm x = 0 -> x = O.real 0.
Proof.
  destruct x as [q r]. replace (O.norm _) with (H.norm q + H.norm r) by identity. intros Hx.
  pose proof (norm_nonnegative q). pose proof (norm_nonnegative r).
  now rewrite (norm_zero q), (norm_zero r) by lra.
Qed.

Notation l := O.Doubling.l (only parsing).

Definition octonions : Algebra.algebra.
Proof.
  refine (Algebra.Build_algebra O.octonion 3 (fun x c => nth c (eight_coordinates x) 0)
    O.real (fun a => nth a [O.real 1; O.i; O.j; O.k; l; O.Doubling.mul O.i l; O.Doubling.mul O.j l;
      O.Doubling.mul O.k l] (O.real 0))
    O.Doubling.add O.Doubling.opp O.Doubling.mul O.Doubling.conj O.re O.norm O.power O.sum
    _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ octonion_norm_zero _); abstract law.
Defined.

(* A statement is matched with its syntax operation by operation, never in coordinates. *)
Strategy expand [quaternions octonions Algebra.element Algebra.real Algebra.unit Algebra.add Algebra.opp
  Algebra.mul Algebra.conj Algebra.re Algebra.norm Algebra.power Algebra.sum].
Global Opaque H.real H.i H.j H.k H.add H.opp H.mul H.conj H.re H.norm H.power H.sum O.real O.i O.j O.k
  O.Doubling.l
  O.Doubling.add O.Doubling.opp O.Doubling.mul O.Doubling.conj O.re O.norm O.power O.sum.
