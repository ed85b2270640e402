(* Elements whose coordinates are polynomials, and the value of an expression as one. *)
From Coq Require Import Reals QArith List Lia Bool.
From DivRec Require Import Algebra Polynomials Numbers Syntax Steps.
Import ListNotations.
Local Open Scope R_scope.

Fixpoint scalar_value known s :=
  match s with
  | Integer z => Constant (z # 1)
  | Reciprocal d => Constant (1 # d)
  | Atom x => reduced known (pvariable (0, x)%nat)
  | Plus a b => padd (scalar_value known a) (scalar_value known b)
  | Minus a b => psub (scalar_value known a) (scalar_value known b)
  | Times a b => reduced known (pmul (scalar_value known a) (scalar_value known b))
  | Negative a => popp (scalar_value known a)
  | Raised a n => let p := scalar_value known a in Nat.iter n (fun q => reduced known (pmul p q)) pone
  end.

Lemma scalar_value_ok values atoms known s :
  (forall x, values (0, x)%nat = nth x atoms 0) -> is_true_of values known ->
  pvalue values (scalar_value known s) = scalar_meaning atoms s.
Proof.
  intros Hatoms truth. induction s; cbn [scalar_value scalar_meaning]; rewrite ?reduced_ok by easy;
    autorewrite with pvalue; try congruence.
  - unfold pvalue, Q2R. simpl. field.
  - apply Rmult_1_l.
  - induction n; [apply (pone_ok values)|]. simpl. now rewrite reduced_ok, pmul_ok, IHs, IHn.
Qed.

Definition vector := list polynomial.
Definition entry (v : vector) c := nth c v pzero.

Section Elements.
Context {A : algebra}.
Variable known : knowledge.

Definition build f : vector := map f (seq 0 dimension).
Definition vreal p := build (fun c => if c =? 0 then p else pzero)%nat.
Definition vunit a := build (fun c => if c =? a then pone else pzero)%nat.
Definition vunknown m := build (fun c => pvariable (S m, c)).
Definition vadd v w := build (fun c => padd (entry v c) (entry w c)).
Definition vopp v := build (fun c => popp (entry v c)).
Definition vconj v := build (fun c => if c =? 0 then entry v c else popp (entry v c))%nat.
Definition vre v := vreal (entry v 0).

Definition product_entry v w c :=
  fold_right
    (fun a rest => let term := pmul (entry v a) (entry w (Nat.lxor a c)) in
                   padd (if is_minus doublings a (Nat.lxor a c) then popp term else term) rest)
    pzero (seq 0 dimension).
Definition vmul v w := build (fun c => reduced known (product_entry v w c)).
Definition vnorm v := vre (vmul v (vconj v)).

Fixpoint value (of_term : nat -> list index -> vector) e : vector :=
  match e with
  | Scalar s => vreal (scalar_value known s)
  | Unit a => vunit a
  | Term s arguments => of_term s arguments
  | Add x y => vadd (value of_term x) (value of_term y)
  | Opp x => vopp (value of_term x)
  | Mul x y => vmul (value of_term x) (value of_term y)
  | Conj x => vconj (value of_term x)
  | Re x => vre (value of_term x)
  | Norm x => vnorm (value of_term x)
  | Power x n => let v := value of_term x in Nat.iter n (fun w => vmul w v) (vreal pone)
  end.
Definition constant_value := value (fun _ _ => vreal pzero).

(* The real-linear map that takes x to the sum of re (x * dual) * image. *)
Definition linear_map atoms (pairs : list (expression * expression)) x :=
  fold_right (fun '(dual, image) rest => real (re (x * constant atoms dual)) * constant atoms image + rest)%A
             zero pairs.
Definition vlinear (pairs : list (expression * expression)) v :=
  fold_right (fun '(dual, image) => vadd (vmul (vre (vmul v (constant_value dual))) (constant_value image)))
             (vreal pzero) pairs.

Definition are_equal v w :=
  forallb (fun c => vanishes known (psub (entry v c) (entry w c))) (seq 0 dimension).
Definition differ v w := existsb (fun c => is_nonzero known (psub (entry v c) (entry w c))) (seq 0 dimension).

Variables (atoms : list R) (unknowns : list element).

Definition values_of (x : variable) :=
  match x with (O, x) => nth x atoms 0 | (S m, c) => coordinate (nth m unknowns zero) c end.
Notation pvalue := (pvalue values_of).

Definition represents v x := forall c, (c < dimension)%nat -> pvalue (entry v c) = coordinate x c.

Lemma build_ok f x :
  (forall c, (c < dimension)%nat -> pvalue (f c) = coordinate x c) -> represents (build f) x.
Proof.
  intros H c Hc. unfold entry, build. rewrite (nth_indep _ _ (f 0%nat)) by now rewrite map_length, seq_length.
  rewrite map_nth, seq_nth by easy. now apply H.
Qed.

Lemma vreal_ok p r : pvalue p = r -> represents (vreal p) (real r).
Proof. intros H. apply build_ok. intros [|c] _; rewrite coordinate_real; [easy|apply pzero_ok]. Qed.

Lemma vzero_ok : represents (vreal pzero) zero. Proof. apply vreal_ok, pzero_ok. Qed.
Lemma vone_ok : represents (vreal pone) one. Proof. apply vreal_ok, pone_ok. Qed.

Lemma vunit_ok a : represents (vunit a) (unit a).
Proof.
  apply build_ok. intros c Hc. rewrite coordinate_unit by easy.
  destruct (c =? a)%nat; auto using pone_ok, pzero_ok.
Qed.

Lemma vunknown_ok m : represents (vunknown m) (nth m unknowns zero).
Proof. apply build_ok. intros. apply pvariable_ok. Qed.

Lemma vadd_ok v w x y : represents v x -> represents w y -> represents (vadd v w) (x + y)%A.
Proof. intros Hv Hw. apply build_ok. intros. now rewrite padd_ok, coordinate_add, Hv, Hw. Qed.

Lemma vopp_ok v x : represents v x -> represents (vopp v) (- x)%A.
Proof. intros Hv. apply build_ok. intros. now rewrite popp_ok, coordinate_opp, Hv. Qed.

Lemma vconj_ok v x : represents v x -> represents (vconj v) (conj x).
Proof.
  intros Hv. apply build_ok. intros [|c] Hc; rewrite coordinate_conj; simpl; now rewrite ?popp_ok, Hv.
Qed.

Lemma real_part v x : represents v x -> pvalue (entry v 0) = re x.
Proof. intros Hv. rewrite re_is. apply Hv, zero_within. Qed.

Lemma vre_ok v x : represents v x -> represents (vre v) (real (re x)).
Proof. intros. now apply vreal_ok, real_part. Qed.

Hypothesis truth : is_true_of values_of known.

Lemma vmul_ok v w x y : represents v x -> represents w y -> represents (vmul v w) (x * y)%A.
Proof.
  intros Hv Hw. apply build_ok. intros c Hc. rewrite reduced_ok, coordinate_mul by easy.
  unfold product_entry, product_coordinate.
  assert (Hall : Forall (fun a => a < dimension)%nat (seq 0 dimension)).
  { apply Forall_forall. now intros a ?%in_seq. }
  induction Hall as [|a rest Ha _ IH]; [apply pzero_ok|]. cbn [fold_right]. rewrite padd_ok, IH.
  destruct (is_minus _ _ _); now rewrite ?popp_ok, pmul_ok, Hv, Hw by auto using xor_within.
Qed.

Lemma vnorm_ok v x : represents v x -> represents (vnorm v) (real (norm x)).
Proof. intros. rewrite norm_is. apply vre_ok. auto using vmul_ok, vconj_ok. Qed.

Lemma vscalar_ok s : represents (vreal (scalar_value known s)) (real (scalar_meaning atoms s)).
Proof. now apply vreal_ok, scalar_value_ok. Qed.

Lemma value_ok of_term sequences indices e :
  (forall s arguments, In (s, arguments) (terms_in e) ->
     represents (of_term s arguments) (meaning atoms sequences indices (Term s arguments))) ->
  represents (value of_term e) (meaning atoms sequences indices e).
Proof.
  induction e; intros H; cbn [value terms_in] in *; [| |apply H; now left|..]; cbn [meaning];
    auto 6 using vscalar_ok, vunit_ok, vadd_ok, vopp_ok, vmul_ok, vconj_ok, vre_ok, vnorm_ok, in_or_app.
  induction n; [rewrite power_zero; apply vone_ok|].
  rewrite Nat2Z.inj_succ, <- Z.add_1_r, power_up by lia. apply vmul_ok; auto.
Qed.

Lemma constant_value_ok e : represents (constant_value e) (constant atoms e).
Proof. apply value_ok. intros [|s] ? _; apply vzero_ok. Qed.

Lemma vlinear_ok pairs v x : represents v x -> represents (vlinear pairs v) (linear_map atoms pairs x).
Proof.
  intros. induction pairs as [|[dual image]]; simpl;
    auto 6 using vzero_ok, vadd_ok, vmul_ok, vre_ok, constant_value_ok.
Qed.

Lemma are_equal_ok v w x y : are_equal v w = true -> represents v x -> represents w y -> x = y.
Proof.
  unfold are_equal. rewrite forallb_forall. intros H Hv Hw. apply same_coordinates. intros c Hc.
  rewrite <- Hv, <- Hw by easy. apply Rminus_diag_uniq. rewrite <- psub_ok.
  apply (vanishes_ok _ _ truth), H, in_seq. lia.
Qed.

Lemma differ_ok v w x y : differ v w = true -> represents v x -> represents w y -> x <> y.
Proof.
  intros [c [Hc%in_seq H%(is_nonzero_ok _ _ truth)]]%existsb_exists Hv Hw ->.
  rewrite psub_ok, Hv, Hw in H by lia. apply H. ring.
Qed.
End Elements.

Create HintDb represents discriminated.
#[export] Hint Opaque represents vreal vunit vunknown vadd vopp vconj vre vmul vnorm constant_value vlinear
  : represents.
#[export] Hint Resolve vzero_ok vone_ok vunit_ok vadd_ok vopp_ok vconj_ok vre_ok vmul_ok vnorm_ok vscalar_ok
  constant_value_ok vlinear_ok : represents.
