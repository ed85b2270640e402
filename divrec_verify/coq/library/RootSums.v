(* The central form. The sum of z^n/f'(z) over the roots of f is the solution of the recurrence f
   that starts with
   0, ..., 0 and the inverse of f's leading coefficient. A complex number is x + y i, in the algebra. *)
From Coq Require Import Reals List Bool Lia.
From DivRec Require Import Algebra Steps Written Complex ComplexRoots.
Import ListNotations.

Fixpoint raised z k := match k with O => cone | S k => (raised z k * z)%C end.

Fixpoint times_degrees (k : Z) f :=
  match f with [] => [] | c :: rest => (k * c)%Z :: times_degrees (k + 1) rest end.
Definition derivative f := times_degrees 1 (tl f).

Lemma derivative_ok f z : at_point (of_integers (derivative f)) z = slope (of_integers f) z z.
Proof.
  assert (H : forall g k, at_point (of_integers (times_degrees k g)) z =
                          (of_real (IZR k) * at_point (of_integers g) z + z * slope (of_integers g) z z)%C).
  { induction g as [|c rest IH]; intros k; cbn [times_degrees of_integers map at_point slope]; [ring|].
    fold of_integers. rewrite IH, mult_IZR, plus_IZR. apply injective_projections; simpl; ring. }
  destruct f; [easy|]. unfold derivative. rewrite H. simpl. fold cone. ring.
Qed.

Lemma monomial k z : at_point (repeat czero k ++ [cone]) z = raised z k.
Proof. induction k; simpl; rewrite ?IHk; ring. Qed.

Section RootSums.
Context {A : algebra}.
Local Open Scope algebra_scope.

Definition embedded (z : complex) := real (fst z) + real (snd z) * unit 1.

Lemma embedded_real r : embedded (of_real r) = real r. Proof. unfold embedded. simpl. linear. Qed.
Lemma embedded_add z w :
  embedded (z + w)%C = embedded z + embedded w. Proof. unfold embedded. simpl. linear. Qed.
Lemma embedded_mul z w :
  embedded (z * w)%C = embedded z * embedded w. Proof. symmetry. apply complex_mul. Qed.

Lemma embedded_re z : re (embedded z) = fst z.
Proof.
  unfold embedded. rewrite re_is. by_coordinates. rewrite coordinate_unit by apply zero_within. simpl. ring.
Qed.

Lemma embedded_conj z : conj (embedded z) = embedded (fst z, - snd z)%R.
Proof.
  apply same_coordinates. intros c Hc. unfold embedded. rewrite coordinate_conj. by_coordinates.
  rewrite coordinate_unit by easy. destruct c; simpl; ring.
Qed.

Lemma embedded_power z k : power (embedded z) (Z.of_nat k) = embedded (raised z k).
Proof.
  induction k; [rewrite power_zero; symmetry; apply embedded_real|].
  rewrite Nat2Z.inj_succ, <- Z.add_1_r, power_up, IHk by lia. symmetry. apply embedded_mul.
Qed.

Lemma embedded_inverse z : power (embedded z) (-1) = embedded (cinv z).
Proof.
  rewrite power_below_zero, power_zero, mul_1_l by lia. unfold inverse, cinv.
  rewrite norm_is, embedded_conj, <- embedded_mul, embedded_re, (embedded_mul _ (of_real _)), embedded_real.
  do 3 f_equal. simpl. ring.
Qed.

(* As a statement writes a polynomial: the highest term first. *)
Definition written_term c k x :=
  let y := match k with 1 => x | _ => power x (Z.of_nat k) end in
  match k, c with O, _ => real (IZR c) | _, 1%Z => y | _, _ => real (IZR c) * y end.

Fixpoint written k f x :=
  match f with
  | [] => zero
  | [c] => written_term c k x
  | 0%Z :: rest => written (S k) rest x
  | Zneg d :: rest => written (S k) rest x - written_term (Zpos d) k x
  | c :: rest => written (S k) rest x + written_term c k x
  end.

Lemma written_term_ok c k z : written_term c k (embedded z) = real (IZR c) * embedded (raised z k).
Proof.
  rewrite <- embedded_power. destruct k as [|[|k]]; unfold written_term; [now rewrite power_zero, mul_1_r|..].
  1: change (Z.of_nat 1) with (0 + 1)%Z; rewrite power_up, power_zero, mul_1_l by easy.
  all: destruct c as [|[]|]; now rewrite ?mul_1_l.
Qed.

Lemma written_ok f z :
  forall k, written k f (embedded z) = embedded (raised z k * at_point (of_integers f) z)%C.
Proof.
  induction f as [|c rest IH]; intros k.
  { replace (raised z k * _)%C with czero by (simpl; ring). symmetry. apply embedded_real. }
  replace (raised z k * _)%C
    with (raised z (S k) * at_point (of_integers rest) z + of_real (IZR c) * raised z k)%C
    by (simpl; ring).
  rewrite embedded_add, <- IH, embedded_mul, embedded_real.
  destruct c, rest; cbn [written]; rewrite ?written_term_ok, ?(IZR_NEG p); linear.
Qed.

Variable f : list Z.

Lemma at_embedded g z : written 0 g (embedded z) = embedded (at_point (of_integers g) z).
Proof. rewrite written_ok. f_equal. simpl. ring. Qed.

Theorem written_root z : is_simple_root (of_integers f) z -> written 0 f (embedded z) = zero.
Proof. intros [H _]. rewrite at_embedded, H. apply embedded_real. Qed.

Definition root_term n x := real (re (power x n * power (written 0 (derivative f) x) (-1))).

Definition root_sum zs n :=
  shown (fold_left (fun so_far z => followed so_far (Some (root_term n (embedded z)))) zs None).

Notation F := (of_integers f).
Definition complex_sum zs k := over zs (fun z => raised z k / slope F z z)%C.

Lemma root_sum_ok zs k : root_sum zs (Z.of_nat k) = real (fst (complex_sum zs k)).
Proof.
  unfold root_sum. rewrite <- add_0_l. change zero with (shown None). generalize (@None element).
  induction zs as [|z rest IH]; intros so_far; [simpl; linear|]. cbn [fold_left]. rewrite IH, followed_ok.
  unfold root_term. cbn [shown]. rewrite at_embedded, derivative_ok, embedded_power, embedded_inverse.
  rewrite <- embedded_mul, embedded_re. unfold complex_sum, cdiv. cbn [over fold_right cadd fst]. unfold over.
  linear.
Qed.

(* g_0 s(n + j) + (g_1 s(n + j + 1) + ... + 0) *)
Fixpoint applied g (s : Z -> element) n j :=
  match g with [] => zero | c :: rest =>
    real (IZR c) * s (shifted n (Z.of_nat j)) + applied rest s n (S j) end.

Variables (bs : list bounds) (zs : list complex).
Hypothesis roots : Forall (is_simple_root F) zs.

Theorem root_sum_recurrence n : (0 <= n)%Z -> applied f (root_sum zs) n 0 = zero.
Proof.
  intros Hn. rewrite <- (Z2Nat.id n) by easy. generalize (Z.to_nat n). intros k.
  assert (H : forall g j, applied g (root_sum zs) (Z.of_nat k) j =
    real (fst (over zs (fun z => raised z (k + j) * at_point (of_integers g) z / slope F z z)%C))).
  { induction g as [|c rest IH]; intros j; cbn [applied].
    - rewrite (over_combination _ _ czero (fun z => z) czero (fun z => z))
        by (intros; unfold cdiv; simpl; ring).
      simpl. linear.
    - rewrite IH, shifted_ok, <- Nat2Z.inj_add, root_sum_ok. symmetry.
      erewrite (over_combination _ _ (of_real (IZR c)) (fun z => raised z (k + j) / slope F z z)%C cone
        (fun z => raised z (k + S j) * at_point (of_integers rest) z / slope F z z)%C).
      + unfold complex_sum. simpl. linear.
      + intros. rewrite Nat.add_succ_r. unfold cdiv. simpl. ring. }
  rewrite H, (over_combination _ _ czero (fun z => z) czero (fun z => z)); [simpl; linear|].
  intros z Hz. rewrite Forall_forall in roots. rewrite (proj1 (roots z Hz)). unfold cdiv. ring.
Qed.

Hypothesis places : Forall2 is_between bs zs.

Theorem root_sum_start k :
  all_disjoint bs && (length f =? S (length bs)) && (k <? length bs) && (0 <? nth (length bs) f 0)%Z = true ->
  root_sum zs (Z.of_nat k)
    = real (IZR (if S k =? length bs then 1 else 0)) * real (/ IZR (nth (length bs) f 0%Z)).
Proof.
  assert (length bs = length zs) as -> by (clear roots; induction places; simpl; auto).
  rewrite !andb_true_iff.
  intros [[[Hdistinct%(distinct _ _ places) Hf%Nat.eqb_eq] Hk%Nat.ltb_lt] Htop%Z.ltb_lt%IZR_lt].
  pose proof (euler zs F (repeat czero k ++ [cone]) Hdistinct roots) as H. unfold of_integers at 1 2 in H.
  rewrite map_length, app_length, repeat_length in H. specialize (H Hf ltac:(simpl; lia)).
  rewrite (over_combination _ _ cone (fun z => raised z k / slope F z z)%C czero (fun z => z)) in H
    by (intros; rewrite monomial; ring).
  fold (complex_sum zs k) in H. rewrite app_nth2, repeat_length in H by (rewrite repeat_length; lia).
  rewrite (map_nth (fun c => of_real (IZR c)) f 0%Z) in H. apply (f_equal fst) in H.
  replace (IZR (if S k =? length zs then 1 else 0)) with (fst (nth (pred (length zs) - k) [cone] czero)).
  - rewrite <- H, root_sum_ok. apply same_coordinates. intros c _. by_coordinates.
    destruct (c =? 0); simpl; field; now apply Rgt_not_eq.
  - destruct (Nat.eqb_spec (S k) (length zs)), (pred (length zs) - k)%nat as [|[|]] eqn:E; trivial; lia.
Qed.
End RootSums.

Strategy expand [embedded written written_term root_term root_sum applied is_between].
