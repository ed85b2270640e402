(* A box holds a simple root of f if z - c f(z) contracts on it, and moves its centre little. *)
From Coq Require Import Reals QArith List Bool Lia Lra.
From DivRec Require Import Intervals Complex.
Import ListNotations.
Local Open Scope R_scope.

Definition size (z : complex) := Rabs (fst z) + Rabs (snd z).

Ltac by_signs := unfold size, Rabs in *; simpl in *; repeat destruct (Rcase_abs _); lra.

Lemma size_mul z w : size (z * w)%C <= size z * size w.
Proof.
  destruct z as [a b], w as [c d]. unfold size. simpl.
  rewrite Rmult_plus_distr_r, !Rmult_plus_distr_l, <- !Rabs_mult. by_signs.
Qed.

Lemma size_product z w a b : size z <= a -> size w <= b -> size (z * w)%C <= a * b.
Proof. intros. eapply Rle_trans; [apply size_mul|]. apply Rmult_le_compat; trivial; clear; by_signs. Qed.

Lemma halving_limit (x : nat -> R) r :
  (forall k, Rabs (x (S k) - x k) <= r * (/ 2) ^ S k) -> exists y, forall k, Rabs (y - x k) <= r * (/ 2) ^ k.
Proof.
  intros H. set (low k := x k - r * (/ 2) ^ k). set (high k := x k + r * (/ 2) ^ k).
  assert (Hnested : forall k m, (k <= m)%nat -> low k <= low m /\ low m <= high m <= high k).
  { intros k m Hkm. unfold low, high.
    induction Hkm as [|m _ IH]; [specialize (H k)|specialize (H m)]; by_signs. }
  assert (Hbound : forall k, is_upper_bound (fun y => exists m, y = low m) (high k)).
  { intros k y [m ->]. destruct (Nat.le_ge_cases k m) as [E|E]; apply Hnested in E; lra. }
  destruct (completeness (fun y => exists m, y = low m)) as [y [Hupper Hleast]];
    [now exists (high 0%nat)|now exists (low 0%nat), 0%nat|].
  exists y. intros k. specialize (Hleast _ (Hbound k)). specialize (Hupper _ (ex_intro _ k eq_refl)).
  unfold low, high in *. clear H Hnested Hbound. by_signs.
Qed.

Lemma below_all_halves z r : 0 < r -> (forall k, size z <= r * (/ 2) ^ k) -> z = czero.
Proof.
  intros Hr H. destruct (Rle_lt_dec (size z) 0) as [Hz|Hz]; [clear H; apply injective_projections; by_signs|].
  destruct (pow_lt_1_zero (/ 2)) with (y := size z / r) as [k Hk]; [by_signs|now apply Rdiv_lt_0_compat|].
  specialize (Hk k (le_n k)). specialize (H k). apply Rabs_def2 in Hk as [Hk _].
  assert (size z / r * r = size z) by (field; lra). nra.
Qed.

Section Contraction.
Variables (f : list complex) (c centre : complex) (r : R).
Definition is_near z := Rabs (fst z - fst centre) <= r /\ Rabs (snd z - snd centre) <= r.

Hypothesis has_room : 0 < r.
Hypothesis contracts : forall z w, is_near z -> is_near w -> size (cone - c * slope f z w)%C <= / 2.
Hypothesis moves_little : size (c * at_point f centre)%C <= r / 2.

Definition iterate k := Nat.iter k (fun z => z - c * at_point f z)%C centre.

Lemma iterates k :
  size (iterate k - centre)%C <= r - r * (/ 2) ^ k /\ size (c * at_point f (iterate k))%C <= r * (/ 2) ^ S k.
Proof.
  induction k as [|k [Hnear Hsmall]]; [split; [clear; by_signs|simpl; lra]|].
  assert (0 < r * (/ 2) ^ k) by (apply Rmult_lt_0_compat, pow_lt; lra).
  change (iterate (S k)) with (iterate k - c * at_point f (iterate k))%C. set (z := iterate k) in *.
  remember (c * at_point f z)%C as e. clear moves_little.
  assert (Hnext : size (z - e - centre)%C <= r - r * (/ 2) ^ S k) by (clear contracts; by_signs).
  split; trivial. replace (c * at_point f (z - e))%C with (e * (cone - c * slope f (z - e) z))%C
    by (rewrite (slope_ok f (z - e)%C z); subst e; ring).
  replace (r * _) with (r * (/ 2) ^ S k * / 2) by (simpl; ring). apply size_product; trivial.
  apply contracts; clear contracts Hsmall; [clear Hnear|clear Hnext]; split; by_signs.
Qed.

Theorem contraction_root : exists z, is_near z /\ is_simple_root f z.
Proof.
  assert (Hsteps : forall k, Rabs (fst (iterate (S k)) - fst (iterate k)) <= r * (/ 2) ^ S k /\
                             Rabs (snd (iterate (S k)) - snd (iterate k)) <= r * (/ 2) ^ S k).
  { intros k. change (iterate (S k)) with (iterate k - c * at_point f (iterate k))%C.
    generalize (proj2 (iterates k)). generalize (c * at_point f (iterate k))%C. clear. intros.
    split; by_signs. }
  destruct (halving_limit (fun k => fst (iterate k)) r) as [x Hx]; [apply Hsteps|].
  destruct (halving_limit (fun k => snd (iterate k)) r) as [y Hy]; [apply Hsteps|]. clear Hsteps.
  assert (Hnear : is_near (x, y)) by (rewrite <- (Rmult_1_r r) in has_room; split; rewrite <- (Rmult_1_r r);
    [apply (Hx 0%nat)|apply (Hy 0%nat)]).
  assert (Hnonzero : (c * slope f (x, y) (x, y))%C <> czero).
  { intros E. generalize (contracts _ _ Hnear Hnear). rewrite E. clear. by_signs. }
  exists (x, y). split; trivial. split; [|contradict Hnonzero; rewrite Hnonzero; ring].
  apply (cancel c); [contradict Hnonzero; rewrite Hnonzero; ring|].
  apply (below_all_halves _ (4 * r)); [lra|].
  intros k. destruct (iterates k) as [Hk Hsmall]. specialize (Hx k). specialize (Hy k).
  set (z := iterate k) in *.
  assert (0 < r * (/ 2) ^ k) by (apply Rmult_lt_0_compat, pow_lt; lra).
  assert (Hz : is_near z) by (clear - Hk H; split; by_signs).
  assert (Hchange : size (((x, y) - z) * (c * slope f (x, y) z))%C <= 2 * (r * (/ 2) ^ k) * (3 / 2)).
  { apply size_product; [clear - Hx Hy; by_signs|].
    generalize (contracts _ _ Hnear Hz). generalize (c * slope f (x, y) z)%C. clear. intros. by_signs. }
  replace (c * at_point f (x, y))%C with (c * at_point f z + ((x, y) - z) * (c * slope f (x, y) z))%C
    by (rewrite (slope_ok f (x, y) z); ring).
  revert Hsmall Hchange. generalize (c * at_point f z)%C (((x, y) - z) * (c * slope f (x, y) z))%C. clear - H.
  intros. by_signs.
Qed.
End Contraction.

(* The bounds that a statement gives for a root. *)
Record bounds := Bounds { x_low : Q; x_high : Q; y_low : Q; y_high : Q }.
Definition is_between b (z : complex) :=
  Q2R (x_low b) < fst z < Q2R (x_high b) /\ Q2R (y_low b) < snd z < Q2R (y_high b).

Definition of_integers := map (fun c => of_real (IZR c)).

Section Boxes.
Variable scale : positive.
Definition box : Set := interval * interval.
Definition holds (B : box) (z : complex) := encloses scale (fst B) (fst z) /\ encloses scale (snd B) (snd z).

Definition of_integer c : box := (c * Zpos scale, c * Zpos scale, (0, 0))%Z.
Definition around x y r : box := (x - r, x + r, (y - r, y + r))%Z.
Definition badd (B C : box) : box := (iadd (fst B) (fst C), iadd (snd B) (snd C)).
Definition bopp (B : box) : box := (iopp (fst B), iopp (snd B)).
Definition bmul (B C : box) : box :=
  (iadd (imul scale (fst B) (fst C)) (iopp (imul scale (snd B) (snd C))),
   iadd (imul scale (fst B) (snd C)) (imul scale (snd B) (fst C))).
Fixpoint bpoint f B :=
  match f with [] => of_integer 0 | c :: rest => badd (of_integer c) (bmul B (bpoint rest B)) end.
Fixpoint bslope f B :=
  match f with [] => of_integer 0 | _ :: rest => badd (bpoint rest B) (bmul B (bslope rest B)) end.
Definition is_at_most_half '(((a, b), (c, d)) : box) limit :=
  (2 * (Z.max (- a) b + Z.max (- c) d) <=? limit)%Z.

Lemma of_integer_ok c : holds (of_integer c) (of_real (IZR c)).
Proof. unfold holds, encloses. cbn [of_integer of_real fst snd]. rewrite mult_IZR. lra. Qed.

Lemma badd_ok B C z w : holds B z -> holds C w -> holds (badd B C) (z + w)%C.
Proof. intros [] []. split; now apply iadd_ok. Qed.

Lemma bopp_ok B z : holds B z -> holds (bopp B) (copp z).
Proof. intros []. split; now apply iopp_ok. Qed.

Lemma bmul_ok B C z w : holds B z -> holds C w -> holds (bmul B C) (z * w)%C.
Proof. intros [] []. split; apply iadd_ok; try apply iopp_ok; now apply imul_ok. Qed.

Lemma bpoint_ok f B z : holds B z -> holds (bpoint f B) (at_point (of_integers f) z).
Proof. intros. induction f; [apply of_integer_ok|apply badd_ok; auto using of_integer_ok, bmul_ok]. Qed.

Lemma bslope_ok f B z w : holds B z -> holds B w -> holds (bslope f B) (slope (of_integers f) z w).
Proof. intros. induction f; [apply of_integer_ok|apply badd_ok; auto using bpoint_ok, bmul_ok]. Qed.

Lemma is_at_most_half_ok B z limit :
  is_at_most_half B limit = true -> holds B z -> size z <= point scale limit / 2.
Proof.
  destruct B as [[a b] [c d]]. intros H%Z.leb_le%IZR_le [Hx Hy]. unfold encloses in *. cbn [fst snd] in *.
  rewrite mult_IZR, plus_IZR, <- (point_scaled scale limit) in H. pose proof (scale_positive scale).
  generalize (IZR_le _ _ (Z.le_max_l (- a) b)) (IZR_le _ _ (Z.le_max_r (- a) b)).
  generalize (IZR_le _ _ (Z.le_max_l (- c) d)) (IZR_le _ _ (Z.le_max_r (- c) d)). rewrite !opp_IZR.
  unfold size, Rabs. intros. repeat destruct (Rcase_abs _); nra.
Qed.

Lemma around_ok x y r z : is_near (point scale x, point scale y) (point scale r) z -> holds (around x y r) z.
Proof.
  unfold is_near, holds, encloses. cbn [around fst snd]. rewrite !plus_IZR, !minus_IZR.
  rewrite <- (point_scaled scale x), <- (point_scaled scale y), <- (point_scaled scale r).
  pose proof (scale_positive scale). unfold Rabs. intros. repeat destruct (Rcase_abs _); repeat split; nra.
Qed.

(* The centre is x + y i, and c = u + v i is near 1/f' there. *)
Definition has_complex_root f (x y r u v : Z) b :=
  let (B, C) := (around x y r, (u, u, (v, v))) in
  (0 <? r)%Z && is_at_most_half (badd (of_integer 1) (bopp (bmul C (bslope f B)))) (Zpos scale)
  && is_at_most_half (bmul C (bpoint f (x, x, (y, y)))) r
  && is_within scale (fst B) (x_low b) (x_high b) && is_within scale (snd B) (y_low b) (y_high b).

Theorem complex_root f x y r u v b :
  has_complex_root f x y r u v b = true -> exists z, is_between b z /\ is_simple_root (of_integers f) z.
Proof.
  unfold has_complex_root. rewrite !andb_true_iff. intros [[[[Hr%Z.ltb_lt%IZR_lt Hslope] Hcentre] Hx] Hy].
  pose proof (scale_positive scale).
  assert (Hpoint : forall s t, holds (s, s, (t, t)) (point scale s, point scale t))
    by (split; apply point_ok).
  destruct (contraction_root (of_integers f) (point scale u, point scale v) (point scale x, point scale y)
    (point scale r))
    as (z & [Hzx Hzy]%around_ok & Hroot).
  - now apply Rdiv_lt_0_compat.
  - intros z w Hz%around_ok Hw%around_ok.
    replace (/ 2) with (point scale (Zpos scale) / 2) by (unfold point; field; lra).
    apply (is_at_most_half_ok _ _ _ Hslope), badd_ok; [apply of_integer_ok|].
    auto using bopp_ok, bmul_ok, bslope_ok.
  - apply (is_at_most_half_ok _ _ _ Hcentre). auto using bmul_ok, bpoint_ok.
  - exists z. split; trivial. split; eapply is_within_ok; eassumption.
Qed.
End Boxes.

Definition are_disjoint a b :=
  Qle_bool (x_high a) (x_low b) || Qle_bool (x_high b) (x_low a)
  || Qle_bool (y_high a) (y_low b) || Qle_bool (y_high b) (y_low a).

Fixpoint all_disjoint bs :=
  match bs with [] => true | b :: rest => forallb (are_disjoint b) rest && all_disjoint rest end.

Lemma distinct bs zs : Forall2 is_between bs zs -> all_disjoint bs = true -> NoDup zs.
Proof.
  induction 1 as [|a z bs zs Hz Hrest IH]; [constructor|]. intros [Hall ?]%andb_prop. constructor; auto.
  clear IH H. induction Hrest as [|b w ? ? Hw _ IH]; [easy|]. apply andb_prop in Hall as [H Hall].
  intros [->|Hin]; [|now apply IH]. unfold are_disjoint, is_between in *.
  rewrite !orb_true_iff, !Qle_bool_iff in H.
  destruct H as [[[H|H]|H]|H]; apply Qreals.Qle_Rle in H; lra.
Qed.
