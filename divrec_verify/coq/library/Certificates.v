(* A checker for certificates in the paper's form, and the proof that it is right. *)
From Coq Require Import Reals List Bool Lia.
From DivRec Require Import Algebra Polynomials Numbers Syntax Elements Facts Spanning Jordan Written.
Import ListNotations.
Local Open Scope algebra_scope.

(* One position of the Jordan form, with its chains as in Jordan.v. *)
Record position := Position {
  own_facts : list fact; (* they place the problem's field in that of the class *)
  root : expression;
  columns : list (list expression);
  rows : list (list expression);
  b : expression;
}.

Record part := Part { starts : list expression; positions : list position }.

(* Over the octonions a(n) is x(n) + y(n) l, where y has its coefficients on the other side (Theorem 1.3). *)
Record certificate := Certificate {
  is_right : bool;
  first : Z;
  c : list expression;
  start_values : list expression;
  projection : list (expression * expression); (* onto quaternions that hold the coefficients *)
  direct : part;
  doubled : option (expression * part);
}.

Definition nowhere := Position [] (Scalar (Integer 0)) [] [] (Scalar (Integer 0)).
Definition position_at p m := nth m (positions p) nowhere.

Section Checker.
Context {A : algebra}.
Variables (known : knowledge) (cert : certificate).
Notation n := (length (c cert)).

Definition below count test := forallb test (seq 0 count).
Definition vtimes (is_mirrored : bool) v w := if is_mirrored then vmul known w v else vmul known v w.
Fixpoint vtotal count f := match count with O => vreal pzero | S m => vadd (vtotal m f) (f m) end.
Definition entry_of es j := constant_value known (at_position es j).
Definition vdot is_mirrored w u := vtotal n (fun j => vtimes is_mirrored (entry_of w j) (entry_of u j)).
Definition project := vlinear known (projection cert).
Definition is_inside e := let v := constant_value known e in are_equal known (project v) v.

Definition is_division_ring :=
  let '(x, y, z) := (project (vunknown 0), project (vunknown 1), project (vunknown 2)) in
  let xy := vmul known x y in
  forallb (fun v => are_equal known (project v) v) [vre (vunknown 0); vadd x y; xy; vconj x]
  && are_equal known (vmul known xy z) (vmul known x (vmul known y z)).

Definition is_doubling l :=
  let '(x, y, l) := (project (vunknown 0), project (vunknown 1), constant_value known l) in
  let times := vtimes (is_right cert) in
  are_equal known (times x (times y l)) (times (times y x) l).

Fixpoint is_chain (test : list expression -> list expression -> nat -> bool) us :=
  match us with
  | [] => true
  | u :: rest => forallb is_inside u && below n (test u (hd [] rest)) && is_chain test rest
  end.

Definition is_position side xs p :=
  let lambda := constant_value known (root p) in
  is_inside (root p)
  && is_chain (fun u next j =>
       are_equal known (if S j <? n then entry_of u (S j) else vdot side (c cert) u)
                 (vadd (vtimes side (entry_of u j) lambda) (entry_of next j))) (columns p)
  && is_chain (fun w next j =>
       are_equal known (vadd (match j with O => vreal pzero | S j => entry_of w j end)
                             (vtimes side (entry_of w (pred n)) (entry_of (c cert) j)))
                 (vadd (vtimes side lambda (entry_of w j)) (entry_of next j))) (rows p)
  && are_equal known (constant_value known (b p)) (vdot side (hd [] (rows p)) xs).

Definition are_apart p q :=
  let differs f := differ known (constant_value known (f (root p))) (constant_value known (f (root q))) in
  if differs Re then true else differs Norm.

Definition is_left_inverse side p :=
  below n (fun m => below n (fun s =>
    if (if m =? s then false else are_apart (position_at p m) (position_at p s)) then true
    else are_equal known (vdot side (hd [] (rows (position_at p m))) (hd [] (columns (position_at p s))))
                   (vreal (if m =? s then pone else pzero)))).

Variable atoms : list R.
Hypothesis truth : is_true atoms known.
Notation constant := (constant atoms).
Notation vector_meaning := (vector_meaning atoms).

Definition inside x := linear_map atoms (projection cert) x = x.

Lemma below_ok count test : below count test = true -> forall j, j < count -> test j = true.
Proof. unfold below. rewrite forallb_forall. intros H j Hj. apply H, in_seq. lia. Qed.

Lemma vtimes_ok xs side v w x y :
  represents atoms xs v x -> represents atoms xs w y ->
    represents atoms xs (vtimes side v w) (times side x y).
Proof. intros. destruct side; now apply vmul_ok. Qed.

Lemma entry_of_ok xs es j : represents atoms xs (entry_of es j) (vector_meaning es j).
Proof. now apply constant_value_ok. Qed.

Lemma vdot_ok xs side w u :
  represents atoms xs (vdot side w u) (dot side n (vector_meaning w) (vector_meaning u)).
Proof. unfold vdot, dot. induction n; simpl; auto using vzero_ok, vadd_ok, vtimes_ok, entry_of_ok. Qed.

Lemma unknown_inside xs m :
  inside (nth m xs zero) -> represents atoms xs (project (vunknown m)) (nth m xs zero).
Proof. intros <-. now apply vlinear_ok, vunknown_ok. Qed.

Local Hint Resolve vtimes_ok entry_of_ok vdot_ok : represents.
Local Hint Opaque vtimes entry_of vdot : represents.
Ltac by_test H xs := apply (are_equal_ok _ atoms xs (truth xs) _ _ _ _ H); auto 8 with represents.

Lemma is_inside_ok e : is_inside e = true -> inside (constant e).
Proof. intros H. unfold is_inside, project in H. by_test H (@nil element). Qed.

Lemma is_division_ring_ok : is_division_ring = true -> division_ring inside.
Proof.
  intros [H Hassociative]%andb_prop. cbn [forallb] in H. rewrite !andb_true_iff in H.
  destruct H as (Hreal & Hadd & Hmul & Hconj & _). split.
  - intros r. replace (real r) with (real (re (real r))) by now rewrite re_is, coordinate_real.
    pose proof (vunknown_ok atoms [real r] 0). unfold project in Hreal. by_test Hreal [real r].
  - intros x y Hx%(unknown_inside [x; y] 0) Hy%(unknown_inside [x; y] 1). unfold project at 1 in Hadd.
    by_test Hadd [x; y].
  - intros x y Hx%(unknown_inside [x; y] 0) Hy%(unknown_inside [x; y] 1). unfold project at 1 in Hmul.
    by_test Hmul [x; y].
  - intros x Hx%(unknown_inside [x] 0). unfold project at 1 in Hconj. by_test Hconj [x].
  - intros x y z Hx%(unknown_inside [x; y; z] 0) Hy%(unknown_inside [x; y; z] 1) Hz%(unknown_inside [x; y;
      z] 2).
    by_test Hassociative [x; y; z].
Qed.

Lemma is_doubling_ok l x y :
  is_doubling l = true -> inside x -> inside y ->
  let times := times (is_right cert) in times x (times y (constant l)) = times (times y x) (constant l).
Proof. intros H Hx%(unknown_inside [x; y] 0) Hy%(unknown_inside [x; y] 1). by_test H [x; y]. Qed.

Lemma are_apart_ok p q : are_apart p q = true -> apart (constant (root p)) (constant (root q)).
Proof.
  unfold are_apart. destruct (differ _ (constant_value _ (Re _)) _) eqn:H;
    [left|intros H'; clear H; rename H' into H; right];
    intros E; refine (differ_ok _ atoms [] (truth []) _ _ _ _ H (constant_value_ok _ _ _ (truth []) _)
                                (constant_value_ok _ _ _ (truth []) _) _); exact (f_equal real E).
Qed.

Hypothesis ring : division_ring inside.

Lemma all_inside es : forallb is_inside es = true -> is_vector inside (vector_meaning es).
Proof.
  rewrite forallb_forall. intros H j. unfold Written.vector_meaning, at_position.
  destruct (nth_in_or_default j es (Scalar (Integer 0))) as [| ->]; [now apply is_inside_ok, H|apply ring].
Qed.

Lemma head_meaning us : head (map vector_meaning us) = vector_meaning (hd [] us).
Proof. destruct us; [|easy]. apply FunctionalExtensionality.functional_extensionality. now intros [|]. Qed.

Definition is_right_position side xs p :=
  inside (constant (root p)) /\
  are_columns inside side n (vector_meaning (c cert)) (constant (root p)) (map vector_meaning (columns p)) /\
  are_rows inside side n (vector_meaning (c cert)) (constant (root p)) (map vector_meaning (rows p)) /\
  constant (b p) = dot side n (head (map vector_meaning (rows p))) (vector_meaning xs).

Lemma is_position_ok side xs p : is_position side xs p = true -> is_right_position side xs p.
Proof.
  intros [[[Hroot%is_inside_ok Hcolumns]%andb_prop Hrows]%andb_prop Hb]%andb_prop. repeat split; trivial.
  - induction (columns p) as [|u rest IH]; [easy|].
    apply andb_prop in Hcolumns as [[Hu%all_inside H]%andb_prop Hrest]. repeat split; auto.
    intros j Hj%(below_ok _ _ H). rewrite head_meaning. unfold step.
    destruct (_ <? _); by_test Hj (@nil element).
  - clear Hb. induction (rows p) as [|w rest IH]; [easy|].
    apply andb_prop in Hrows as [[Hw%all_inside H]%andb_prop Hrest]. repeat split; auto.
    intros j Hj%(below_ok _ _ H). rewrite head_meaning. unfold costep. destruct j; by_test Hj (@nil element).
  - rewrite head_meaning. by_test Hb (@nil element).
Qed.

Lemma is_left_inverse_ok side p m s :
  is_left_inverse side p = true -> m < n -> s < n ->
  (m <> s /\ apart (constant (root (position_at p m))) (constant (root (position_at p s)))) \/
  dot side n (head (map vector_meaning (rows (position_at p m))))
    (head (map vector_meaning (columns (position_at p s))))
  = if m =? s then one else zero.
Proof.
  intros H Hm%(below_ok _ _ H) Hs%(below_ok _ _ Hm). rewrite !head_meaning.
  destruct (Nat.eqb_spec m s); [|destruct (are_apart _ _) eqn:E; [auto using are_apart_ok|]];
    right; by_test Hs (@nil element).
Qed.
End Checker.

Section Theorems.
Context {A : algebra}.
Variables (known : knowledge) (cert : certificate) (atoms : list R).
Notation n := (length (c cert)).
Notation side := (is_right cert).
Notation constant := (constant atoms).
Notation vector_meaning := (vector_meaning atoms).

Definition is_part mirrored p :=
  forallb (is_inside known cert) (starts p) && is_left_inverse known cert mirrored p
  && forallb (fun q => is_position (deducing known (own_facts q)) cert mirrored (starts p) q) (positions p).

Definition start_expression j :=
  let x := at_position (starts (direct cert)) j in
  match doubled cert with
  | Some (l, p) => Add x (if side then Mul l (at_position (starts p) j) else Mul (at_position (starts p) j) l)
  | None => x
  end.

Definition is_certificate :=
  (0 <? n) && is_division_ring known cert && forallb (is_inside known cert) (c cert)
  && below n (fun j =>
    are_equal known (entry_of known (start_values cert) j) (constant_value known (start_expression j)))
  && is_part side (direct cert)
  && match doubled cert with
     | Some (l, p) => is_doubling known cert l && is_part (negb side) p
     | None => true
     end.

Definition part_formula mirrored p k :=
  listed n (fun m =>
    let q := position_at p m in
    match chain_terms atoms mirrored (constant (root q)) (first cert) k 0 (columns q) None with
    | Some x => after atoms mirrored x (b q)
    | None => None
    end).

Definition formula k :=
  shown (followed (part_formula side (direct cert) k)
                  match doubled cert with
                  | Some (l, p) =>
                      option_map (fun y => times side y (constant l)) (part_formula (negb side) p k)
                  | None => None
                  end).

Hypothesis truth : is_true atoms known.
Notation inside := (inside cert atoms).
Notation is_orbit mirrored := (is_orbit mirrored n (vector_meaning (c cert))).

Lemma is_part_ok mirrored p :
  0 < n -> division_ring inside -> is_vector inside (vector_meaning (c cert)) -> is_part mirrored p = true ->
  exists X, is_orbit mirrored X /\ (forall k, is_vector inside (X k)) /\
    (forall j, j < n -> X 0 j = vector_meaning (starts p) j) /\
    forall k, X k 0 = shown (part_formula mirrored p (first cert + Z.of_nat k)).
Proof.
  intros Hn ring Hc [[Hstarts Hinverse]%andb_prop Hpositions]%andb_prop. rewrite forallb_forall in Hpositions.
  assert (H : forall m, is_right_position cert atoms mirrored (starts p) (position_at p m)).
  { intros m. unfold position_at. destruct (nth_in_or_default m (positions p) nowhere) as [Hin| ->].
    - eapply is_position_ok; [apply deducing_ok, truth|easy|now apply Hpositions].
    - repeat split; [apply ring|]. symmetry. etransitivity; [|apply (total_zero n)].
      apply total_ext. intros. apply times_0_l. }
  edestruct (closed_form inside mirrored n (vector_meaning (c cert)) ring Hc Hn
    (fun m => constant (root (position_at p m))) (fun m => map vector_meaning (columns (position_at p m)))
    (fun m => map vector_meaning (rows (position_at p m))) (fun m => constant (b (position_at p m)))
    (vector_meaning (starts p))) as (Horbit & Hinside & Hstart).
  { split; try apply H; [intros; now apply (is_left_inverse_ok known)|now apply (all_inside known)]. }
  eexists. split; [apply Horbit|]. do 2 (split; trivial). intros k. unfold part_formula. rewrite listed_ok.
  apply total_ext. intros m _. replace (Z.of_nat k) with (first cert + Z.of_nat k - first cert)%Z at 1 by lia.
  rewrite <- (add_0_l (weighted _ _ _ _ _ _)). change zero with (shown None). rewrite <- chain_terms_ok.
  destruct (chain_terms _ _ _ _ _ _ _ _); [now rewrite after_ok|apply times_0_l].
Qed.

Variable a : Z -> element.

Fixpoint starts_from (k : Z) es :=
  match es with [] => True | e :: rest => a k = constant e /\ starts_from (k + 1) rest end.

Lemma starts_from_ok es :
  forall k j, starts_from k es -> j < length es -> a (k + Z.of_nat j) = vector_meaning es j.
Proof.
  induction es as [|e rest IH]; [easy|]. intros k [|j] [H Hrest] Hj; [now rewrite Z.add_0_r|].
  replace (k + _)%Z with (k + 1 + Z.of_nat j)%Z by lia. apply IH; [easy|simpl in Hj; lia].
Qed.

Theorem certified :
  is_certificate = true -> length (start_values cert) = n ->
  (forall k, (first cert <= k)%Z -> a (k + Z.of_nat n) = right_side_of atoms side (c cert) a k) ->
  starts_from (first cert) (start_values cert) ->
  forall k, (first cert <= k)%Z -> a k = formula k.
Proof.
  unfold is_certificate. rewrite !andb_true_iff.
  intros [[[[[Hn%Nat.ltb_lt ring%(is_division_ring_ok _ _ atoms)] Hc] Hstarts] Hdirect] Hdoubled] Hlength
    Hrecurrence Ha k Hk; trivial.
  apply (all_inside _ _ atoms) in Hc; trivial.
  set (state := fun m j => a (first cert + Z.of_nat m + Z.of_nat j)).
  assert (Hstate : is_orbit side state).
  { intros m j Hj. unfold step, state. destruct (Nat.ltb_spec (S j) n); [f_equal; lia|].
    replace (_ + Z.of_nat j)%Z with (first cert + Z.of_nat m + Z.of_nat n)%Z by lia.
    rewrite Hrecurrence by lia. unfold right_side_of. rewrite listed_ok. apply total_ext. intros.
    now rewrite before_ok, shifted_ok. }
  assert (Hstart : forall j, j < n -> state 0 j = constant (start_expression j)).
  { intros j Hj. unfold state. rewrite Z.add_0_r, (starts_from_ok _ _ _ Ha) by lia.
    apply (are_equal_ok _ atoms [] (truth []) _ _ _ _ (below_ok _ _ Hstarts j Hj));
      now apply constant_value_ok. }
  replace k with (first cert + Z.of_nat (Z.to_nat (k - first cert)))%Z by lia.
  generalize (Z.to_nat (k - first cert)).
  intros m. transitivity (state m 0); [unfold state; now rewrite Z.add_0_r|].
  destruct (is_part_ok _ _ Hn ring Hc Hdirect) as (X & HX & _ & HX0 & HXformula).
  unfold formula, start_expression in *. rewrite followed_ok, <- HXformula.
  destruct (doubled cert) as [[l p]|].
  - apply andb_prop in Hdoubled as [Hl Hp].
    destruct (is_part_ok _ _ Hn ring Hc Hp) as (Y & HY & HYinside & HY0 & HYformula).
    replace (shown _) with (times side (Y m 0) (constant l))
      by (rewrite HYformula; destruct (part_formula _ p _); [easy|apply times_0_l]).
    apply (same_orbit side n (vector_meaning (c cert)) state
      (fun m j => X m j + times side (Y m j) (constant l))); trivial.
    + apply orbit_add; trivial. intros i j Hj. rewrite HY by easy. unfold step, dot.
      destruct (_ <? _); trivial.
      generalize n. intros count. induction count as [|count IH]; [apply times_0_l|]. cbn [total].
      rewrite times_add_l, IH, (is_doubling_ok known cert atoms truth l _ _ Hl)
        by (apply Hc || apply HYinside).
      now destruct side.
    + intros j Hj. rewrite Hstart, HX0, HY0 by easy. now destruct side.
  - cbn [shown]. rewrite add_0_r. apply (same_orbit side n (vector_meaning (c cert))); trivial. intros j Hj.
    now rewrite Hstart, HX0.
Qed.
End Theorems.

Strategy expand [position_at part_formula formula starts_from].
