(* Claims about one or two indices. A proof cuts their range into cones, on which they are affine in natural
   numbers u and v. On each it shows that a monic recurrence annihilates the difference, and uses
   induction. *)
From Coq Require Import Reals List Bool Lia.
From DivRec Require Import Algebra Polynomials Numbers Syntax Elements Facts.
Import ListNotations.
Local Open Scope Z_scope.

Record form := Form { offset : Z; per_u : Z; per_v : Z }.

Definition at_point u v f := offset f + per_u f * u + per_v f * v.
Definition combined f z g := Form (offset f + z * offset g) (per_u f + z * per_u g) (per_v f + z * per_v g).

Fixpoint form_of (forms : list form) a :=
  match a with
  | Fixed z => Form z 0 0
  | Index x => nth x forms (Form 0 0 0)
  | Multiple z a => combined (Form 0 0 0) z (form_of forms a)
  | Above a b => combined (form_of forms a) 1 (form_of forms b)
  | Below a b => combined (form_of forms a) (-1) (form_of forms b)
  | Opposite a => combined (Form 0 0 0) (-1) (form_of forms a)
  end.

Lemma form_of_ok u v forms a : index_meaning (map (at_point u v) forms) a = at_point u v (form_of forms a).
Proof.
  induction a; cbn [index_meaning form_of]; rewrite ?IHa, ?IHa1, ?IHa2;
    try (unfold at_point; cbn [combined offset per_u per_v]; ring).
  exact (map_nth (at_point u v) forms (Form 0 0 0) x).
Qed.

Definition is_nonnegative f := (0 <=? offset f) && (0 <=? per_u f) && (0 <=? per_v f).
Definition always forms '(low, high) := is_nonnegative (form_of forms (Below high low)).
Definition never forms '(low, high) := always forms (Above high (Fixed 1), low).

Lemma always_ok u v forms c :
  0 <= u -> 0 <= v -> always forms c = true -> is_met (map (at_point u v) forms) c.
Proof.
  destruct c as [low high]. intros Hu Hv H. apply Zle_0_minus_le.
  change (0 <= index_meaning (map (at_point u v) forms) (Below high low)). rewrite form_of_ok.
  apply andb_prop in H as [[?%Z.leb_le ?%Z.leb_le]%andb_prop ?%Z.leb_le]. unfold at_point. nia.
Qed.

(* The same forms, with a and b put in for u and v. *)
Definition substituted a b :=
  map (fun f => combined (combined (Form (offset f) 0 0) (per_u f) a) (per_v f) b).

Lemma substituted_ok u v a b forms :
  map (at_point u v) (substituted a b forms) = map (at_point (at_point u v a) (at_point u v b)) forms.
Proof. unfold substituted. rewrite map_map. apply map_ext. intros f. unfold at_point. simpl. ring. Qed.

Notation U := (Form 0 1 0).
Notation V := (Form 0 0 1).

Record key := Key { sequence : nat; arguments : list form }.

Definition same_key (x y : key) : {x = y} + {x <> y}.
Proof. decide equality; [apply list_eq_dec; decide equality; apply Z.eq_dec|apply Nat.eq_dec]. Defined.

(* Some terms are unknowns. Each step then finds the term on the left of a rule from those on its right. *)
Inductive step := Use (rule : nat) (forms : list form).
Record script := Script { unknowns : list key; steps : list step }.

Inductive proof :=
| Outside (* a condition fails throughout *)
| Swap (p : proof)
| Peel (first rest : proof) (* u = 0, and u >= 1 *)
| Diagonal (below above : proof) (* u >= v, and u < v *)
| Induction (lower : list scalar) (s : script) (first_terms : list proof). (* in u, with these coefficients *)

Section Claims.
Context {A : algebra}.
Variables (known : knowledge) (rules : list rule).

Definition table := list (key * vector).

Definition look_up (t : table) forms s args :=
  let wanted := Key s (map (form_of forms) args) in
  find (fun entry => if same_key (fst entry) wanted then true else false) t.

Definition value_in t forms e : option vector :=
  if forallb (fun '(s, args) => if look_up t forms s args then true else false) (terms_in e)
  then
    let of_term s args := match look_up t forms s args with Some (_, w) => w | None => [] end in
    Some (value known of_term e)
  else None.

Definition table_of keys : table := combine keys (map vunknown (seq 0 (length keys))).

Definition take_step t '(Use r forms) : table :=
  match nth_error rules r with
  | Some (Rule cs (Term s args) e) =>
      match forallb (always forms) cs, value_in t forms e with
      | true, Some w => (Key s (map (form_of forms) args), w) :: t
      | _, _ => t
      end
  | _ => t
  end.

Definition run s := fold_left take_step (steps s) (table_of (unknowns s)).

(* lower_0 D(u) + lower_1 D(u + 1) + ... + D(u + d) *)
Fixpoint annihilated t D lower forms : option vector :=
  match lower with
  | [] => value_in t forms D
  | c :: rest =>
      match value_in t forms D, annihilated t D rest (substituted (Form 1 1 0) V forms) with
      | Some x, Some y => Some (vadd (vmul known (vreal (scalar_value known c)) x) y)
      | _, _ => None
      end
  end.

Definition all_from (test : Z -> proof -> bool) :=
  fix from m ps := match ps with [] => true | p :: rest => test m p && from (m + 1) rest end.

Fixpoint check D cs forms p : bool :=
  match p with
  | Outside => existsb (never forms) cs
  | Swap p => check D cs (substituted V U forms) p
  | Peel p q =>
      check D cs (substituted (Form 0 0 0) V forms) p && check D cs (substituted (Form 1 1 0) V forms) q
  | Diagonal p q =>
      check D cs (substituted (Form 0 1 1) V forms) p && check D cs (substituted U (Form 1 1 1) forms) q
  | Induction lower s first_terms =>
      match annihilated (run s) D lower forms with Some w => are_equal known w [] | None => false end
      && (length first_terms =? length lower)%nat
      && all_from (fun m => check D [] (substituted (Form m 0 0) V forms)) 0 first_terms
  end.

Definition difference r := Sub (left_side r) (right_side r).

(* One proof for each quadrant. *)
Definition proves r '((p1, p2, p3, p4) : proof * proof * proof * proof) :=
  let on n m := check (difference r) (conditions r) [n; m] in
  on U V p1 && on (Form (-1) (-1) 0) V p2 && on U (Form (-1) 0 (-1)) p3
  && on (Form (-1) (-1) 0) (Form (-1) 0 (-1)) p4.

Definition refutes r (n m : Z) s :=
  let forms := [Form n 0 0; Form m 0 0] in
  forallb (always forms) (conditions r)
  && match value_in (run s) forms (difference r) with Some w => differ known w [] | None => false end.

(* The difference of the second rule is a linear function of that of the first. *)
Definition follows r r' pairs keys :=
  match value_in (table_of keys) [U] (difference r), value_in (table_of keys) [U] (difference r') with
  | Some w, Some w' => are_equal known (vlinear known pairs w) w'
  | _, _ => false
  end.

Variables (atoms : list R) (sequences : list (list Z -> element)).
Hypothesis truth : is_true atoms known.

Definition meaning_at u v forms := meaning atoms sequences (map (at_point u v) forms).
Definition key_meaning u v k := term sequences (sequence k) (map (at_point u v) (arguments k)).
Definition represents_at u v keys := represents atoms (map (key_meaning u v) keys).
Definition is_right u v keys : table -> Prop :=
  Forall (fun '(k, w) => represents_at u v keys w (key_meaning u v k)).

Lemma empty_ok xs : represents atoms xs [] zero.
Proof. intros [|c] _; rewrite coordinate_real; apply pzero_ok. Qed.

Lemma key_meaning_ok u v forms s args :
  key_meaning u v (Key s (map (form_of forms) args)) = meaning_at u v forms (Term s args).
Proof.
  unfold key_meaning, meaning_at. simpl. f_equal. rewrite map_map. apply map_ext. intros.
  now rewrite form_of_ok.
Qed.

Lemma value_in_ok u v keys t forms e w :
  is_right u v keys t -> value_in t forms e = Some w -> represents_at u v keys w (meaning_at u v forms e).
Proof.
  intros Ht. unfold value_in. destruct (forallb _ _) eqn:Hall; [|easy]. intros [= <-].
  apply value_ok; [apply truth|]. rewrite forallb_forall in Hall. intros s args H%Hall.
  destruct (look_up t forms s args) as [[k w]|] eqn:E; [|easy]. apply find_some in E as [Hin E].
  destruct (same_key _ _) as [Hk|]; [|easy]. simpl in Hk. subst k.
  apply (proj1 (Forall_forall _ _) Ht) in Hin. now rewrite key_meaning_ok in Hin.
Qed.

Lemma table_of_ok u v keys : is_right u v keys (table_of keys).
Proof.
  apply Forall_forall. intros [k w] [m [Hm H]]%(In_nth _ _ (k, vunknown 0)). unfold table_of in *.
  rewrite combine_length, map_length, seq_length, Nat.min_id in Hm.
  rewrite combine_nth, map_nth, seq_nth in H by now rewrite ?map_length, ?seq_length.
  injection H as <- <-.
  rewrite <- (map_nth (key_meaning u v)), (nth_indep _ _ zero) by now rewrite map_length.
  apply vunknown_ok.
Qed.

Theorem rearranged r r' pairs keys :
  follows r r' pairs keys = true -> conditions r = conditions r' ->
  forall n, holds atoms sequences [n] r -> holds atoms sequences [n] r'.
Proof.
  unfold follows. intros H Hconditions n. rewrite !holds_iff, Hconditions. intros Hr E%Hr.
  destruct (value_in _ _ (difference r)) as [w|] eqn:Hw; [|easy].
  destruct (value_in _ _ (difference r')) as [w'|] eqn:Hw'; [|easy].
  apply (value_in_ok n 0 keys) in Hw, Hw'; try apply table_of_ok.
  unfold meaning_at in *. replace (map _ [U]) with [n] in *
    by (cbn [map]; f_equal; unfold at_point; cbn [offset per_u per_v]; ring).
  apply equal_by_difference.
  transitivity (linear_map atoms pairs (meaning atoms sequences [n] (difference r))).
  - symmetry. eapply are_equal_ok; [apply truth|apply H|apply vlinear_ok; [apply truth|apply Hw]|apply Hw'].
  - replace (meaning _ _ _ (difference r)) with zero by (simpl; rewrite E; linear). clear.
    induction pairs as [|[dual image] rest IH]; [easy|]. simpl.
    rewrite IH, mul_0_l, re_is, coordinate_real. simpl. linear.
Qed.

Definition are_valid := fold_right (fun r rest => is_valid atoms sequences r /\ rest) True.
Hypothesis rules_hold : are_valid rules.

Lemma rule_holds m r : nth_error rules m = Some r -> is_valid atoms sequences r.
Proof.
  revert m rules_hold. generalize rules. intros rs.
  induction rs as [|first rest IH]; intros [|m]; try easy; intros [H1 H2]; [now intros [= <-]|now apply IH].
Qed.

Lemma all_met u v forms cs :
  0 <= u -> 0 <= v -> forallb (always forms) cs = true -> Forall (is_met (map (at_point u v) forms)) cs.
Proof. rewrite forallb_forall, Forall_forall. auto using always_ok. Qed.

Lemma run_ok u v s : 0 <= u -> 0 <= v -> is_right u v (unknowns s) (run s).
Proof.
  intros Hu Hv. unfold run. generalize (table_of_ok u v (unknowns s)). generalize (table_of (unknowns s)).
  induction (steps s) as [|[m forms] rest IH]; intros t Ht; [easy|]. apply IH. unfold take_step.
  destruct (nth_error rules m) as [[cs [] e]|] eqn:Hr; trivial.
  destruct (forallb _ _) eqn:Hcs, (value_in t forms e) eqn:He; trivial. constructor; trivial.
  rewrite key_meaning_ok. apply rule_holds in Hr. specialize (Hr (map (at_point u v) forms)).
  rewrite holds_iff in Hr. unfold meaning_at. cbn [conditions left_side right_side] in Hr.
  rewrite Hr by now apply all_met. now apply (value_in_ok _ _ _ t).
Qed.

Ltac simplify := unfold at_point; cbn [offset per_u per_v].

Lemma meaning_substituted u v a b forms e u' v' :
  u' = at_point u v a -> v' = at_point u v b ->
    meaning_at u v (substituted a b forms) e = meaning_at u' v' forms e.
Proof. intros -> ->. unfold meaning_at. now rewrite substituted_ok. Qed.

Lemma annihilated_ok u v keys t D lower : is_right u v keys t -> forall forms w,
  annihilated t D lower forms = Some w ->
  (forall m, u <= m < u + Z.of_nat (length lower) -> meaning_at m v forms D = zero) ->
  represents_at u v keys w (meaning_at (u + Z.of_nat (length lower)) v forms D).
Proof.
  intros Ht. induction lower as [|c rest IH]; intros forms w; cbn [annihilated length].
  - intros H _. rewrite Z.add_0_r. now apply (value_in_ok _ _ _ t).
  - destruct (value_in t forms D) as [x|] eqn:Hx; [|easy].
    destruct (annihilated _ _ _ _) as [y|] eqn:Hy; [|easy].
    intros [= <-] Hzero. apply (value_in_ok _ _ _ _ _ _ _ Ht) in Hx. rewrite Hzero in Hx by lia.
    apply IH in Hy.
    + erewrite meaning_substituted in Hy; cycle 1.
      * instantiate (1 := u + Z.of_nat (S (length rest))). simplify. lia.
      * instantiate (1 := v). simplify. lia.
      * rewrite <- add_0_l, <- (mul_0_r (real (scalar_meaning atoms c))) at 1.
        apply vadd_ok; trivial. apply vmul_ok; auto using vscalar_ok.
    + intros m Hm. rewrite (meaning_substituted _ _ _ _ _ _ (m + 1) v) by (simplify; lia). apply Hzero. lia.
Qed.

Definition is_zero_at D cs forms u v :=
  Forall (is_met (map (at_point u v) forms)) cs -> meaning_at u v forms D = zero.

Lemma by_substitution D cs forms a b u v u' v' :
  is_zero_at D cs (substituted a b forms) u v -> u' = at_point u v a -> v' = at_point u v b ->
  is_zero_at D cs forms u' v'.
Proof. intros H -> ->. unfold is_zero_at, meaning_at in *. now rewrite substituted_ok in H. Qed.

Lemma check_ok D : forall p cs forms,
  check D cs forms p = true -> forall u v, 0 <= u -> 0 <= v -> is_zero_at D cs forms u v.
Proof.
  fix IH 1. intros [|p|p q|p q|lower s first_terms] cs forms H u v Hu Hv; cbn [check] in H.
  - intros Hall. apply existsb_exists in H as [[low high] [Hin H]].
    apply (always_ok u v _ (_, _) Hu Hv) in H.
    apply (proj1 (Forall_forall _ _) Hall) in Hin. unfold is_met in *. simpl in *. lia.
  - eapply by_substitution; [apply (IH p _ _ H v u)|..]; simplify; lia.
  - apply andb_prop in H as [Hp Hq]. destruct (Z.eq_dec u 0).
    + eapply by_substitution; [apply (IH p _ _ Hp 0 v)|..]; simplify; lia.
    + eapply by_substitution; [apply (IH q _ _ Hq (u - 1) v)|..]; simplify; lia.
  - apply andb_prop in H as [Hp Hq]. destruct (Z_le_gt_dec v u).
    + eapply by_substitution; [apply (IH p _ _ Hp (u - v) v)|..]; simplify; lia.
    + eapply by_substitution; [apply (IH q _ _ Hq u (v - u - 1))|..]; simplify; lia.
  - apply andb_prop in H as [[Hstep Hlength%Nat.eqb_eq]%andb_prop Hfirst].
    assert (Hbase : forall start,
      all_from (fun m => check D [] (substituted (Form m 0 0) V forms)) start first_terms = true ->
      forall m, start <= m < start + Z.of_nat (length first_terms) -> meaning_at m v forms D = zero).
    { clear Hlength Hfirst.
      induction first_terms as [|p rest IHrest]; cbn [length]; intros start H m Hm; [lia|].
      apply andb_prop in H as [Hp Hrest].
      destruct (Z.eq_dec m start) as [->|]; [|apply (IHrest _ Hrest); lia].
      eapply (by_substitution D []); [apply (IH p _ _ Hp 0 v)|..|constructor]; simplify; lia. }
    intros _. revert u Hu. apply Zlt_0_ind. intros u Hearlier Hu. set (d := Z.of_nat (length lower)).
    destruct (Z_lt_ge_dec u d); [apply (Hbase 0 Hfirst); lia|].
    destruct (annihilated _ _ _ _) as [w|] eqn:Hw; [|easy]. replace u with (u - d + d) by ring.
    eapply are_equal_ok; [apply truth|apply Hstep| |apply empty_ok].
    eapply annihilated_ok; [apply run_ok; lia|apply Hw|]. intros. apply Hearlier. lia.
Qed.

Theorem proved r ps : proves r ps = true -> forall n m, holds atoms sequences [n; m] r.
Proof.
  destruct ps as [[[p1 p2] p3] p4]. intros [[[H1 H2]%andb_prop H3]%andb_prop H4]%andb_prop n m.
  assert (H : is_zero_at (difference r) (conditions r) [U; V] n m).
  { destruct (Z_le_gt_dec 0 n), (Z_le_gt_dec 0 m); [now apply (check_ok _ p1)|..].
    - apply (by_substitution _ _ _ U (Form (-1) 0 (-1)) n (-1 - m)); [apply (check_ok _ _ _ _ H3)|..];
        simplify; lia.
    - apply (by_substitution _ _ _ (Form (-1) (-1) 0) V (-1 - n) m); [apply (check_ok _ _ _ _ H2)|..];
        simplify; lia.
    - apply (by_substitution _ _ _ (Form (-1) (-1) 0) (Form (-1) 0 (-1)) (-1 - n) (-1 - m));
        [apply (check_ok _ _ _ _ H4)|..]; simplify; lia. }
  unfold is_zero_at, meaning_at in H.
  replace (map _ [U; V]) with [n; m] in H by (cbn [map]; simplify; repeat f_equal; ring).
  apply holds_iff. intros. now apply equal_by_difference, H.
Qed.

Theorem refuted r n m s : refutes r n m s = true -> ~ holds atoms sequences [n; m] r.
Proof.
  intros [Hmet%(all_met 0 0) H]%andb_prop Hr; try easy. destruct (value_in _ _ _) as [w|] eqn:Hw; [|easy].
  eapply value_in_ok in Hw; [|now apply (run_ok 0 0)]. unfold meaning_at in Hw.
  replace (map _ [Form n 0 0; Form m 0 0]) with [n; m] in * by (cbn [map]; simplify; repeat f_equal; ring).
  eapply differ_ok; [apply truth|apply H|apply Hw|apply empty_ok|].
  rewrite holds_iff in Hr. simpl. rewrite (Hr Hmet). linear.
Qed.
End Claims.

Strategy expand [are_valid].
