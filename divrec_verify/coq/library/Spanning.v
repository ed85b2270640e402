(* Linear algebra over a division ring inside the algebra, or over its opposite: W U = I implies U W = I. *)
From Coq Require Import Reals List Lia.
From DivRec Require Import Algebra.
Import ListNotations.

Section Orientation.
Context {A : algebra}.

Definition times (is_mirrored : bool) x y := if is_mirrored then mul y x else mul x y.

Record division_ring (inside : element -> Prop) : Prop := {
  real_inside r : inside (real r);
  add_inside x y : inside x -> inside y -> inside (add x y);
  mul_inside x y : inside x -> inside y -> inside (mul x y);
  conj_inside x : inside x -> inside (conj x);
  associative x y z : inside x -> inside y -> inside z -> mul (mul x y) z = mul x (mul y z);
}.

Fixpoint total n (f : nat -> element) := match n with O => zero | S n => add (total n f) (f n) end.

Lemma total_ext n f g : (forall j, j < n -> f j = g j) -> total n f = total n g.
Proof. induction n; simpl; intros H; [easy|]. rewrite IHn, H; auto. Qed.

Lemma total_zero n : total n (fun _ => zero) = zero.
Proof. induction n; simpl; [easy|]. rewrite IHn. linear. Qed.

Lemma total_add n f g : total n (fun j => add (f j) (g j)) = add (total n f) (total n g).
Proof. induction n; simpl; rewrite ?IHn; linear. Qed.

Lemma total_first n f : total (S n) f = add (f 0) (total n (fun j => f (S j))).
Proof. induction n; simpl in *; rewrite ?IHn; linear. Qed.
End Orientation.

Section Spanning.
Context {A : algebra}.
Variables (inside : element -> Prop) (is_mirrored : bool) (n : nat).
Hypothesis ring : division_ring inside.
Local Open Scope algebra_scope.
Infix "**" := (times is_mirrored) (at level 40, left associativity).

Lemma times_add_l x y z : (x + y) ** z = x ** z + y ** z.
Proof. destruct is_mirrored; [apply mul_add_r|apply mul_add_l]. Qed.
Lemma times_add_r x y z : x ** (y + z) = x ** y + x ** z.
Proof. destruct is_mirrored; [apply mul_add_l|apply mul_add_r]. Qed.
Lemma times_real_l r x : real r ** x = real r * x.
Proof. destruct is_mirrored; [apply real_commutes|easy]. Qed.
Lemma times_real_r r x : x ** real r = real r * x.
Proof. destruct is_mirrored; [easy|apply real_commutes]. Qed.
Lemma times_0_l x : zero ** x = zero. Proof. rewrite times_real_l. linear. Qed.
Lemma times_0_r x : x ** zero = zero. Proof. rewrite times_real_r. linear. Qed.
Lemma times_1_l x : one ** x = x. Proof. rewrite times_real_l. linear. Qed.
Lemma times_1_r x : x ** one = x. Proof. rewrite times_real_r. linear. Qed.
Lemma times_opp_r x y : x ** - y = - (x ** y).
Proof. destruct is_mirrored; [apply mul_opp_l|apply mul_opp_r]. Qed.

Lemma times_inside x y : inside x -> inside y -> inside (x ** y).
Proof. intros. destruct is_mirrored; now apply ring. Qed.
Lemma opp_inside x : inside x -> inside (- x).
Proof. intros. rewrite opp_is. apply ring; [apply ring|easy]. Qed.
Lemma total_inside m f : (forall j, inside (f j)) -> inside (total m f).
Proof. intros. induction m; now apply ring. Qed.
Let is_real := real_inside _ ring.
Let is_sum := add_inside _ ring.
Local Hint Resolve times_inside opp_inside total_inside : core.

Lemma times_assoc x y z : inside x -> inside y -> inside z -> x ** y ** z = x ** (y ** z).
Proof. intros. destruct is_mirrored; [symmetry|]; now apply (associative _ ring). Qed.

Lemma division x y : inside x -> inside y -> norm x <> 0%R -> exists q, inside q /\ x ** q = y.
Proof.
  intros Hx Hy H. assert (inside (inverse x)) by now apply (mul_inside _ ring); apply ring.
  exists (inverse x ** y). split; [auto|]. rewrite <- times_assoc by easy.
  replace (x ** inverse x) with one; [apply times_1_l|].
  destruct is_mirrored; [rewrite <- (cancel_after_inverse x one)|rewrite <- (cancel_inverse x one)];
    now rewrite ?mul_1_l.
Qed.

Definition is_vector (u : nat -> element) := forall j, inside (u j).
Definition dot (w u : nat -> element) := total n (fun j => w j ** u j).

Lemma dot_ext w u v : (forall j, j < n -> u j = v j) -> dot w u = dot w v.
Proof. intros H. apply total_ext. intros. now rewrite H. Qed.

Lemma dot_zero w : dot w (fun _ => zero) = zero.
Proof. etransitivity; [|apply (total_zero n)]. apply total_ext. intros. apply times_0_r. Qed.

Lemma dot_add w u v : dot w (fun j => u j + v j) = dot w u + dot w v.
Proof. unfold dot. rewrite <- total_add. apply total_ext. intros. apply times_add_r. Qed.

Lemma dot_scaled w u x : is_vector w -> is_vector u -> inside x -> dot w (fun j => u j ** x) = dot w u ** x.
Proof.
  intros. unfold dot. induction n as [|m IH]; simpl; now rewrite ?times_0_l, ?times_add_l, ?IH, ?times_assoc.
Qed.

Definition is_linear (f : (nat -> element) -> element) :=
  (forall u, (forall j, j < n -> u j = zero) -> f u = zero) /\
  forall u v x, is_vector v -> inside x -> f (fun j => u j + v j ** x) = f u + f v ** x.

Lemma dot_linear w : is_vector w -> is_linear (dot w).
Proof. split; intros; [rewrite <- (dot_zero w); now apply dot_ext|now rewrite dot_add, dot_scaled]. Qed.

Lemma coordinate_linear j : j < n -> is_linear (fun u => u j).
Proof. split; auto. Qed.

Definition kills (f : (nat -> element) -> element) := Forall (fun u => f u = zero).

(* Some linear function shows that each is no combination of the later ones. *)
Fixpoint independent (us : list (nat -> element)) :=
  match us with
  | [] => True
  | u :: rest => is_vector u /\ (exists f, is_linear f /\ f u <> zero /\ kills f rest) /\ independent rest
  end.

(* The pivot is the last vector whose coordinate m is not zero. *)
Lemma eliminate m us :
  independent us ->
  kills (fun u => u m) us \/
  exists pivot vs, is_vector pivot /\ norm (pivot m) <> 0%R /\ length us = S (length vs) /\ independent vs /\
    kills (fun u => u m) vs /\ forall f, is_linear f -> kills f us -> f pivot = zero /\ kills f vs.
Proof.
  induction us as [|u rest IH]; [left; constructor|]. intros (Hu & (f & Hf & Hfu & Hkills) & Hrest).
  destruct (IH Hrest) as [Hzero|(pivot & vs & Hp & Hnorm & Hlength & Hvs & Hzero & Hspan)].
  - destruct (zero_or_invertible (u m)); [left; now constructor|].
    right. exists u, rest. do 5 (split; [easy|]). now intros g _ ?%Forall_cons_iff.
  - destruct (division (pivot m) (- u m)) as (x & Hx & Hm); auto.
    assert (Hsame : forall g, is_linear g -> kills g rest -> g (fun j => u j + pivot j ** x) = g u).
    { intros g Hg H. rewrite (proj2 Hg), (proj1 (Hspan g Hg H)), times_0_l by easy. linear. }
    right. exists pivot, ((fun j => u j + pivot j ** x) :: vs). do 3 (split; [simpl; auto|]). split; [|split].
    + split; [intros j; auto|split; trivial]. exists f. rewrite Hsame by easy. now destruct (Hspan f).
    + constructor; trivial. rewrite Hm. linear.
    + intros g Hg [Hgu H]%Forall_cons_iff. destruct (Hspan g Hg H). split; trivial. constructor; trivial.
      now rewrite Hsame.
Qed.

Theorem at_most_the_dimension us : independent us -> length us <= n.
Proof.
  enough (H : forall m us, m <= n -> independent us ->
                (forall j, m <= j < n -> kills (fun u => u j) us) -> length us <= m).
  { intros. apply H; trivial. lia. }
  clear us. induction m as [|m IH]; intros us Hm Hus Hzero.
  - destruct us as [|u rest]; [easy|]. destruct Hus as (_ & (f & [Hf _] & Hfu & _) & _).
    contradict Hfu. apply Hf. intros j Hj. apply (Forall_inv (Hzero j ltac:(lia))).
  - destruct (eliminate m us Hus) as [H|(pivot & vs & _ & _ & -> & Hvs & H & Hspan)];
      [apply le_S|apply le_n_S]; apply IH; try easy; try lia; intros j Hj; destruct (Nat.eq_dec j m) as [->|];
        trivial.
    + apply Hzero. lia.
    + apply Hspan; [apply coordinate_linear|apply Hzero]; lia.
Qed.

Variables (column row : nat -> nat -> element).
Hypotheses (columns_inside : forall m, is_vector (column m)) (rows_inside : forall m, is_vector (row m)).
Hypothesis left_inverse : forall m s, m < n -> s < n -> dot (row m) (column s) = if m =? s then one else zero.

(* Otherwise x would be one more independent vector. *)
Lemma rows_separate x :
  is_vector x -> (forall m, m < n -> dot (row m) x = zero) -> forall j, j < n -> x j = zero.
Proof.
  intros Hx Hzero j Hj. destruct (zero_or_invertible (x j)) as [|Hnorm]; [easy|].
  assert (H : forall count m, (m + count = n)%nat -> independent (map column (seq m count) ++ [x])).
  { induction count as [|count IH]; intros m Hm; (split; [trivial|split]); try (apply IH; lia); try easy.
    - exists (fun u => u j). split; [now apply coordinate_linear|split; [|constructor]].
      intros E. apply one_not_zero. now rewrite <- (cancel_inverse (x j) one), E, mul_0_r, mul_0_l.
    - exists (dot (row m)). split; [now apply dot_linear|split].
      + rewrite left_inverse, Nat.eqb_refl by lia. apply one_not_zero.
      + apply Forall_app. split; [|repeat constructor; apply Hzero; lia].
        apply Forall_map, Forall_forall. intros s ?%in_seq. rewrite left_inverse by lia.
        destruct (Nat.eqb_spec m s); [lia|easy]. }
  specialize (H n 0 eq_refl). apply at_most_the_dimension in H.
  rewrite app_length, map_length, seq_length in H. simpl in H. lia.
Qed.

Theorem right_inverse x j : is_vector x -> j < n -> total n (fun m => column m j ** dot (row m) x) = x j.
Proof.
  intros Hx Hj. assert (Hb : forall m, inside (dot (row m) x)).
  { intros m. apply total_inside. intros. apply times_inside; [apply rows_inside|apply Hx]. }
  apply equal_by_difference. revert j Hj. apply rows_separate.
  { intros j. apply (add_inside _ ring); auto. apply total_inside. intros m.
    apply times_inside; [apply columns_inside|easy]. }
  intros m Hm.
  assert (H : forall count, count <= n ->
    dot (row m) (fun j => total count (fun s => column s j ** dot (row s) x))
      = if m <? count then dot (row m) x else zero).
  { induction count as [|count IH]; intros; [apply dot_zero|]. cbn [total].
    rewrite dot_add, dot_scaled, IH, left_inverse by (trivial; lia).
    destruct (Nat.ltb_spec m count), (Nat.ltb_spec m (S count)), (Nat.eqb_spec m count); try lia; subst;
      rewrite times_real_l; linear. }
  rewrite dot_add, H, (dot_ext _ (fun j => - x j) (fun j => x j ** - one)), dot_scaled; auto.
  - apply Nat.ltb_lt in Hm as ->. rewrite times_opp_r, times_1_r. linear.
  - intros. now rewrite times_opp_r, times_1_r.
Qed.
End Spanning.
