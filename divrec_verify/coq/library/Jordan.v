(* Theorems 1.1 and 1.2 of Chapman and Vishkautsan, as a certificate uses them:
   a Jordan form of the companion matrix gives the solution. In Theorem 1.1 each chain has length 1. *)
From Coq Require Import Reals List Lia Lra.
From DivRec Require Quaternion.
From DivRec Require Import Algebra Steps Spanning.
Import ListNotations.

Notation binomial := Quaternion.binomial.

Lemma pascal k r : binomial (k + 1) (S r) = (binomial k (S r) + binomial k r)%R.
Proof.
  induction r as [|r IH]; [simpl; rewrite plus_IZR; field|].
  change (binomial (k + 1) (S (S r)))
    with (binomial (k + 1) (S r) * (IZR (k + 1) - INR (S r)) / (INR (S r) + 1))%R.
  rewrite IH. cbn [binomial]. rewrite plus_IZR, S_INR. pose proof (pos_INR r). field. lra.
Qed.

Lemma binomial_beyond k r : k < r -> binomial (Z.of_nat k) r = 0%R.
Proof. induction 1 as [|r _ IH]; cbn [binomial]; rewrite ?IH, <- ?INR_IZR_INZ; unfold Rdiv; ring. Qed.

Section Jordan.
Context {A : algebra}.
Variables (inside : element -> Prop) (is_mirrored : bool) (n : nat).
Variable c : nat -> element. (* a(k + n) = c_0 a(k) + ... + c_(n-1) a(k + n - 1) *)
Local Open Scope algebra_scope.
Infix "**" := (times is_mirrored) (at level 40, left associativity).
Notation dot := (dot is_mirrored n).
Notation is_vector := (is_vector inside).

(* The companion matrix, on a column and on a row. *)
Definition step u j := if S j <? n then u (S j) else dot c u.
Definition costep w j := match j with O => zero | S j => w j end + w (pred n) ** c j.

Definition is_orbit (X : nat -> nat -> element) := forall k j, j < n -> X (S k) j = step (X k) j.

Lemma step_ext u v j : (forall j, j < n -> u j = v j) -> step u j = step v j.
Proof. intros H. unfold step. destruct (Nat.ltb_spec (S j) n); auto using dot_ext. Qed.

Lemma step_add u v j : step (fun j => u j + v j) j = step u j + step v j.
Proof. unfold step. now destruct (_ <? _); rewrite ?dot_add. Qed.

Lemma step_zero j : step (fun _ => zero) j = zero.
Proof. unfold step. now destruct (_ <? _); rewrite ?dot_zero. Qed.

Lemma orbit_add X Y : is_orbit X -> is_orbit Y -> is_orbit (fun k j => X k j + Y k j).
Proof. intros HX HY k j Hj. now rewrite step_add, HX, HY. Qed.

Lemma same_orbit X Y :
  is_orbit X -> is_orbit Y -> (forall j, j < n -> X 0 j = Y 0 j) -> forall k j, j < n -> X k j = Y k j.
Proof. intros HX HY H k. induction k; trivial. intros j Hj. rewrite HX, HY by easy. now apply step_ext. Qed.

Definition head (us : list (nat -> element)) := hd (fun _ => zero) us.

(* A column of U, then the one before it, down to the eigenvector. Likewise a row of U^-1, and
   those after it. *)
Fixpoint are_columns lambda us :=
  match us with
  | [] => True
  | u :: rest => is_vector u /\ (forall j, j < n -> step u j = u j ** lambda + head rest j) /\
    are_columns lambda rest
  end.
Fixpoint are_rows lambda ws :=
  match ws with
  | [] => True
  | w :: rest => is_vector w /\ (forall j, j < n -> costep w j = lambda ** w j + head rest j) /\
    are_rows lambda rest
  end.

(* With r = 0, entry j of A^k u: the sum of binomial(k, r) u_r lambda^(k - r). *)
Fixpoint weighted lambda r (us : list (nat -> element)) (k : Z) j :=
  match us with
  | [] => zero
  | u :: rest => real (binomial k r) * (u j ** power lambda (k - Z.of_nat r)) + weighted lambda (S r) rest k j
  end.

Hypothesis ring : division_ring inside.
Hypothesis c_inside : is_vector c.
Let is_real := real_inside _ ring.
Let is_sum := add_inside _ ring.
Let is_product := mul_inside _ ring.
Let is_conjugate := conj_inside _ ring.
Let is_times := times_inside inside is_mirrored ring.
Let is_total := total_inside inside ring.
Local Hint Unfold Spanning.is_vector : core.

Lemma step_scaled u x j : is_vector u -> inside x -> step (fun j => u j ** x) j = step u j ** x.
Proof. intros. unfold step. now destruct (_ <? _); rewrite ?(dot_scaled inside). Qed.

Lemma power_inside x k : inside x -> inside (power x k).
Proof.
  intros. rewrite power_is, iter_nat_of_Z by lia. induction (Z.abs_nat _); simpl; auto.
  destruct (_ <? _)%Z; auto.
Qed.

Lemma head_inside lambda us : are_columns lambda us \/ are_rows lambda us -> is_vector (head us).
Proof. destruct us; [intros _ j; apply ring|now intros [[]|[]]]. Qed.

Lemma dot_scaled_l x w u : inside x -> is_vector w -> is_vector u -> dot (fun j => x ** w j) u = x ** dot w u.
Proof.
  intros. unfold Spanning.dot. induction n as [|m IH]; simpl;
    now rewrite ?times_0_r, ?times_add_r, ?IH, ?(times_assoc inside).
Qed.

Lemma dot_add_l v w u : dot (fun j => v j + w j) u = dot v u + dot w u.
Proof. unfold Spanning.dot. rewrite <- total_add. apply total_ext. intros. apply times_add_l. Qed.

Hypothesis has_order : 0 < n.

Lemma dot_step w u : is_vector w -> is_vector u -> dot w (step u) = dot (costep w) u.
Proof.
  intros. unfold costep. rewrite dot_add_l, dot_scaled_l by easy. unfold step. generalize (dot c u). intros x.
  unfold Spanning.dot. destruct n as [|m]; [easy|]. symmetry. rewrite total_first, times_0_l, add_0_l.
  cbn [total pred]. rewrite Nat.ltb_irrefl. f_equal. apply total_ext. intros j Hj.
  destruct (Nat.ltb_spec (S j) (S m)); [easy|lia].
Qed.

(* X = w u has lambda X = X mu, once the rest of both chains is dealt with. *)
Theorem classes_are_orthogonal lambda mu ws us :
  apart lambda mu -> inside lambda -> inside mu -> are_rows lambda ws -> are_columns mu us ->
  dot (head ws) (head us) = zero.
Proof.
  intros Hapart Hlambda Hmu. revert us. induction ws as [|w ws IHw]; intros us Hws.
  { intros _. rewrite <- (total_zero n). apply total_ext. intros. apply times_0_l. }
  destruct Hws as (Hw & Hrow & Hws). induction us as [|u us IHu]; intros Hus; [apply dot_zero|].
  specialize (IHw _ Hws Hus). destruct Hus as (Hu & Hcolumn & Hus). specialize (IHu Hus). cbn [head hd] in *.
  pose proof (dot_step w u Hw Hu) as H. rewrite (dot_ext _ _ _ _ _ Hcolumn) in H.
  replace (dot (costep w) u) with (dot (fun j => lambda ** w j + head ws j) u) in H
    by (apply total_ext; intros; now rewrite Hrow).
  rewrite dot_add, dot_add_l, (dot_scaled inside), dot_scaled_l, IHw, IHu, !add_0_r in H by easy.
  destruct is_mirrored; [apply (only_zero_conjugates mu lambda)|apply (only_zero_conjugates lambda mu)]; auto.
  destruct Hapart; [left|right]; congruence.
Qed.

Section Chain.
Variable lambda : element.
Hypothesis lambda_inside : inside lambda.
Local Hint Resolve power_inside : core.

Lemma weighted_inside us : are_columns lambda us -> forall r k, is_vector (weighted lambda r us k).
Proof.
  induction us as [|u rest IH]; intros H r k j; simpl; [auto|]. destruct H as (? & _ & H).
  apply ring; [auto 6|now apply IH].
Qed.

Lemma weighted_at_zero us r j : weighted lambda (S r) us 0 j = zero.
Proof.
  revert r. induction us as [|u rest IH]; intros r; [easy|]. cbn [weighted].
  rewrite IH, (binomial_beyond 0) by lia. linear.
Qed.

Lemma weighted_start us j : weighted lambda 0 us 0 j = head us j.
Proof.
  destruct us; [easy|]. cbn [weighted]. rewrite weighted_at_zero, power_zero, times_1_r. simpl. linear.
Qed.

(* Where the exponent is negative, the binomial is zero. *)
Lemma one_more_factor x k r :
  inside x ->
  real (binomial (Z.of_nat k) r) * (x ** power lambda (Z.of_nat k - Z.of_nat r)) ** lambda =
  real (binomial (Z.of_nat k) r) * (x ** power lambda (Z.of_nat k - Z.of_nat r + 1)).
Proof.
  intros. destruct (le_lt_dec r k); [|now rewrite binomial_beyond, !mul_0_l, times_0_l].
  rewrite <- !(times_real_l is_mirrored), !(times_assoc inside), power_up by (auto; lia). do 2 f_equal.
  destruct is_mirrored; [apply power_commutes; lia|easy].
Qed.

Lemma weighted_pascal us k j : are_columns lambda us -> forall r,
  weighted lambda (S r) us (Z.of_nat k + 1) j =
  weighted lambda (S r) us (Z.of_nat k) j ** lambda + weighted lambda r us (Z.of_nat k) j.
Proof.
  induction us as [|u rest IH]; intros H r; cbn [weighted]; [now rewrite times_0_l, add_0_l|].
  destruct H as (Hu & _ & H). rewrite IH, pascal, times_add_l, one_more_factor by easy.
  replace (Z.of_nat k + 1 - Z.of_nat (S r))%Z with (Z.of_nat k - Z.of_nat r)%Z by lia.
  replace (Z.of_nat k - Z.of_nat (S r) + 1)%Z with (Z.of_nat k - Z.of_nat r)%Z by lia. linear.
Qed.

Notation orbit us := (fun k => weighted lambda 0 us (Z.of_nat k)).

Lemma weighted_next us k j :
  are_columns lambda us -> orbit us (S k) j = orbit us k j ** lambda + orbit (tl us) k j.
Proof.
  destruct us as [|u rest]; cbn [weighted tl]; [now rewrite times_0_l, add_0_l|]. intros (Hu & _ & H).
  rewrite Nat2Z.inj_succ, <- Z.add_1_r, weighted_pascal, times_add_l, one_more_factor by easy.
  rewrite !Z.sub_0_r. cbn [binomial]. linear.
Qed.

Theorem chain_is_orbit us : are_columns lambda us -> is_orbit (orbit us).
Proof.
  intros H k. revert us H. induction k as [|k IH]; intros us H j Hj; rewrite weighted_next by easy.
  - rewrite (step_ext _ (head us)), !weighted_start by (intros; apply weighted_start).
    destruct us as [|u rest]; cbn [head hd tl]; [now rewrite step_zero, times_0_l, add_0_l|]. symmetry.
    now apply H.
  - assert (are_columns lambda (tl us)) by (destruct us; [easy|apply H]).
    rewrite (step_ext _ _ _ (fun j _ => weighted_next us k j H)), step_add, step_scaled, <- !IH; trivial.
    now apply weighted_inside.
Qed.
End Chain.

(* Position m of the Jordan form. *)
Variables (root : nat -> element) (columns rows : nat -> list (nat -> element)) (b start : nat -> element).
Notation U m := (head (columns m)).
Notation W m := (head (rows m)).

Record is_jordan_form : Prop := {
  roots_inside m : inside (root m);
  column_chains m : are_columns (root m) (columns m);
  row_chains m : are_rows (root m) (rows m);
  within_classes m s :
    m < n -> s < n -> (m <> s /\ apart (root m) (root s)) \/ dot (W m) (U s) = if m =? s then one else zero;
  start_inside : is_vector start;
  coefficients m : b m = dot (W m) start;
}.

Definition solution k j := total n (fun m => weighted (root m) 0 (columns m) (Z.of_nat k) j ** b m).

Theorem closed_form :
  is_jordan_form -> is_orbit solution /\ (forall k, is_vector (solution k)) /\ forall j, j < n ->
    solution 0 j = start j.
Proof.
  intros [Hroots Hcolumns Hrows Hwithin Hstart Hb].
  assert (HU : forall m, is_vector (U m)) by eauto using head_inside.
  assert (HW : forall m, is_vector (W m)) by eauto using head_inside.
  assert (forall m, inside (b m))
    by (intros m; rewrite Hb; apply is_total; intros; apply is_times; [apply HW|easy]).
  split; [|split].
  - unfold solution. generalize n at 1. intros count.
    induction count as [|m IH]; [intros k j _; now rewrite step_zero|].
    apply (orbit_add _ _ IH). intros k j Hj.
    now rewrite step_scaled, (chain_is_orbit (root m)) by auto using weighted_inside.
  - intros k j. apply is_total. intros m. apply is_times; trivial. now apply weighted_inside.
  - intros j Hj. etransitivity;
      [|apply (right_inverse inside is_mirrored n ring (fun m => U m) (fun m => W m))]; trivial.
    + apply total_ext. intros. now rewrite weighted_start, Hb.
    + intros m s Hm Hs. destruct (Hwithin m s Hm Hs) as [[->%Nat.eqb_neq Hapart]|]; trivial.
      now apply (classes_are_orthogonal (root m) (root s)).
Qed.
End Jordan.
