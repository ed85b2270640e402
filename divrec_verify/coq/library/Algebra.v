(* What the proofs use of the quaternions and of the octonions. *)
From Coq Require Import Reals List Lia.
Local Open Scope R_scope.

(* After that many doublings, whether e_a e_b is minus e_(a xor b). *)
Fixpoint is_minus (doublings a b : nat) : bool :=
  match doublings with
  | O => false
  | S lower =>
      let h := (2 ^ lower)%nat in
      match a <? h, b <? h with
      | true, true => is_minus lower a b
      | true, false => is_minus lower (b - h) a
      | false, true => xorb (is_minus lower (a - h) b) (0 <? b)
      | false, false => xorb (is_minus lower (b - h) (a - h)) (b =? h)
      end
  end.

Definition product_coordinate (doublings : nat) (x y : nat -> R) (c : nat) : R :=
  fold_right
    (fun a rest => let term := x a * y (Nat.lxor a c) in
                   (if is_minus doublings a (Nat.lxor a c) then - term else term) + rest)
    0 (seq 0 (2 ^ doublings)).

Class algebra := {
  element : Type;
  doublings : nat;
  coordinate : element -> nat -> R;
  real : R -> element;
  unit : nat -> element;
  add : element -> element -> element;
  opp : element -> element;
  mul : element -> element -> element;
  conj : element -> element;
  re : element -> R;
  norm : element -> R;
  power : element -> Z -> element;
  sum : (Z -> element) -> Z -> Z -> element;

  same_coordinates x y : (forall c, (c < 2 ^ doublings)%nat -> coordinate x c = coordinate y c) -> x = y;
  coordinate_real r c : coordinate (real r) c = if c =? 0 then r else 0;
  coordinate_unit a c : (c < 2 ^ doublings)%nat -> coordinate (unit a) c = if c =? a then 1 else 0;
  coordinate_add x y c : coordinate (add x y) c = coordinate x c + coordinate y c;
  coordinate_opp x c : coordinate (opp x) c = - coordinate x c;
  coordinate_conj x c : coordinate (conj x) c = if c =? 0 then coordinate x c else - coordinate x c;
  coordinate_mul x y c :
    (c < 2 ^ doublings)%nat ->
    coordinate (mul x y) c = product_coordinate doublings (coordinate x) (coordinate y) c;
  xor_within a c : (a < 2 ^ doublings -> c < 2 ^ doublings -> Nat.lxor a c < 2 ^ doublings)%nat;

  re_is x : re x = coordinate x 0;
  norm_is x : norm x = re (mul x (conj x));
  power_is x n :
    power x n =
    Z.iter (Z.abs n) (fun y => mul y (if (n <? 0)%Z then mul (conj x) (real (/ norm x)) else x)) (real 1);
  sum_is f low high :
    sum f low high =
    fold_left add (map (fun t => f (low + Z.of_nat t)%Z) (seq 0 (Z.to_nat (high - low + 1)))) (real 0);

  mul_add_l x y z : mul (add x y) z = add (mul x z) (mul y z);
  mul_add_r x y z : mul x (add y z) = add (mul x y) (mul x z);
  coordinate_scaled r x c : coordinate (mul (real r) x) c = r * coordinate x c;
  real_commutes r x : mul x (real r) = mul (real r) x;
  real_associates r x y : mul (mul (real r) x) y = mul (real r) (mul x y);
  real_comes_out r x y : mul x (mul (real r) y) = mul (real r) (mul x y);
  flexible x y : mul (mul x y) x = mul x (mul y x);
  cancel_conj x y : mul (mul y x) (conj x) = mul (real (norm x)) y;
  cancel_after_conj x y : mul (mul y (conj x)) x = mul (real (norm x)) y;
  re_left x y : re (mul (conj x) (mul x y)) = norm x * re y;
  re_right x y : re (mul (conj x) (mul y x)) = norm x * re y;
  norm_mul x y : norm (mul x y) = norm x * norm y;
  norm_zero x : norm x = 0 -> x = real 0;
  complex_mul a b c d :
    mul (add (real a) (mul (real b) (unit 1))) (add (real c) (mul (real d) (unit 1))) =
    add (real (a * c - b * d)) (mul (real (a * d + b * c)) (unit 1));
}.

Declare Scope algebra_scope.
Delimit Scope algebra_scope with A.
Notation "x + y" := (add x y) : algebra_scope.
Notation "- x" := (opp x) : algebra_scope.
Notation "x - y" := (add x (opp y)) : algebra_scope.
Notation "x * y" := (mul x y) : algebra_scope.
Notation zero := (real 0).
Notation one := (real 1).
Notation dimension := (2 ^ doublings)%nat.

(* For identities that are linear over the reals. Other products count as unknowns. *)
Ltac by_coordinates :=
  repeat rewrite ?coordinate_add, ?coordinate_opp, ?coordinate_scaled, ?coordinate_real.
Ltac linear :=
  let c := fresh "c" in
  apply same_coordinates; intros c ?; by_coordinates; try destruct (c =? 0)%nat; ring.

Section Consequences.
Context {A : algebra}.
Local Open Scope algebra_scope.

Lemma zero_within : (0 < dimension)%nat.
Proof. apply Nat.neq_0_lt_0, Nat.pow_nonzero. discriminate. Qed.

Lemma mul_0_l x : zero * x = zero. Proof. linear. Qed.
Lemma mul_1_l x : one * x = x. Proof. linear. Qed.
Lemma mul_0_r x : x * zero = zero. Proof. rewrite real_commutes. linear. Qed.
Lemma mul_1_r x : x * one = x. Proof. rewrite real_commutes. linear. Qed.
Lemma add_0_l x : zero + x = x. Proof. linear. Qed.
Lemma add_0_r x : x + zero = x. Proof. linear. Qed.

Lemma opp_is x : - x = real (-1) * x. Proof. linear. Qed.
Lemma mul_opp_l x y : - x * y = - (x * y). Proof. now rewrite !opp_is, real_associates. Qed.
Lemma mul_opp_r x y : x * - y = - (x * y). Proof. now rewrite !opp_is, real_comes_out. Qed.

Lemma equal_by_difference x y : x - y = zero -> x = y.
Proof. intros H. replace x with (x - y + y) by linear. rewrite H. linear. Qed.

Lemma one_not_zero : one <> zero.
Proof.
  intros H. apply (f_equal (fun x => coordinate x 0)) in H.
  rewrite !coordinate_real in H. exact (R1_neq_R0 H).
Qed.

Definition inverse x := conj x * real (/ norm x).

Lemma unscale r x : r <> 0%R -> real (/ r) * (real r * x) = x.
Proof. intros H. apply same_coordinates. intros. by_coordinates. now field. Qed.

Lemma cancel_inverse x y : norm x <> 0%R -> y * x * inverse x = y.
Proof. intros H. unfold inverse. now rewrite real_commutes, real_comes_out, cancel_conj, unscale. Qed.

Lemma cancel_after_inverse x y : norm x <> 0%R -> y * inverse x * x = y.
Proof.
  intros H. unfold inverse.
  now rewrite real_commutes, real_comes_out, real_associates, cancel_after_conj, unscale.
Qed.

Lemma zero_or_invertible x : x = zero \/ norm x <> 0%R.
Proof. destruct (Req_EM_T (norm x) 0); auto using norm_zero. Qed.

(* The two lie in different conjugacy classes. *)
Definition apart x y := re x <> re y \/ norm x <> norm y.

Lemma only_zero_conjugates lambda mu x : apart lambda mu -> lambda * x = x * mu -> x = zero.
Proof.
  intros Hapart H. destruct (zero_or_invertible x) as [|Hx]; [easy|].
  destruct Hapart as [Hne|Hne]; contradict Hne; apply (Rmult_eq_reg_l (norm x)); trivial.
  - now rewrite <- re_right, H, re_left.
  - now rewrite Rmult_comm, <- !norm_mul, H.
Qed.
End Consequences.
