(* From the definitions of a statement's real numbers to what is known of them. *)
From Coq Require Import Reals QArith List Bool Lra.
From DivRec Require Import Algebra Polynomials Intervals Numbers Syntax Elements.
Import ListNotations.
Local Open Scope R_scope.

(* Each is about atom x. With `is_assumed`, the side condition is a hypothesis, and otherwise an
   enclosure shows it. *)
Inductive fact :=
| Equation (x degree : nat) (factor : Q) (l r : scalar) (* factor * (l - r) is monic in x *)
| Enclosed (x : nat) (low high : Z)
| SquareRoot (x : nat) (radicand : scalar) (is_assumed : bool)
| Inverse (x : nat) (y : expression) (is_assumed : bool) (* of its real part *)
| Same (x degree : nat) (y cofactor : scalar). (* (x^degree - y) * cofactor is 0, and the cofactor is not *)

Definition nothing_known scale := Build_knowledge [] [] scale [].

Definition with_relation x d tail '(Build_knowledge rs ws scale es) :=
  Build_knowledge ((0%nat, x, d, tail) :: rs) ws scale es.
Definition with_inverse x y '(Build_knowledge rs ws scale es) :=
  Build_knowledge rs ((0%nat, x, y) :: ws) scale es.
Definition with_enclosure x J '(Build_knowledge rs ws scale es) :=
  Build_knowledge rs ws scale ((0%nat, x, J) :: es).

Section Facts.
Context {A : algebra}.

Definition if_enclosed known p test (next : interval -> knowledge) :=
  match enclosure known p with Some J => if test J : bool then Some (next J) else None | None => None end.

Definition learn known f : option knowledge :=
  match f with
  | Equation x d factor l r =>
      let top := Nat.iter d (times_variable (0%nat, x)) pone in
      Some (with_relation x d (psub top (pscale factor (scalar_value known (Minus l r)))) known)
  | Enclosed x low high => Some (with_enclosure x (low, high) known)
  | SquareRoot x radicand is_assumed =>
      let p := scalar_value known radicand in
      let next := with_relation x 2 p known in
      if is_assumed then Some next
      else if_enclosed known p is_positive (fun J => with_enclosure x (isqrt (scale known) J) next)
  | Inverse x y is_assumed =>
      let p := entry (constant_value known y) 0 in
      let next := with_inverse x p known in
      if is_assumed then Some next
      else if_enclosed known p avoids_zero (fun J => with_enclosure x (iinverse (scale known) J) next)
  | Same x d y cofactor =>
      if vanishes known (scalar_value known (Times (Minus (Raised (Atom x) d) y) cofactor))
         && is_nonzero known (scalar_value known cofactor)
      then Some (with_relation x d (scalar_value known y) known) else None
  end.

Fixpoint learn_all known facts :=
  match facts with
  | [] => Some known
  | f :: rest => match learn known f with Some next => learn_all next rest | None => None end
  end.

Variable atoms : list R.

(* The real part of a real number, or of a norm, as a statement writes it. *)
Definition real_meaning y :=
  match y with Scalar s => scalar_meaning atoms s | Norm x => norm (constant atoms x) | _ =>
    re (constant atoms y) end.

Lemma real_meaning_ok y : real_meaning y = re (constant atoms y).
Proof. destruct y; trivial; unfold constant; simpl; now rewrite re_is, coordinate_real. Qed.

Definition is_given scale f : Prop :=
  match f with
  | Equation _ _ _ l r => scalar_meaning atoms l = scalar_meaning atoms r
  | Enclosed x low high => encloses scale (low, high) (nth x atoms 0)
  | SquareRoot x radicand is_assumed =>
      nth x atoms 0 = sqrt (scalar_meaning atoms radicand) /\
      if is_assumed then 0 <= scalar_meaning atoms radicand else True
  | Inverse x y is_assumed => nth x atoms 0 = / real_meaning y /\
    if is_assumed then real_meaning y <> 0 else True
  | Same _ _ _ _ => True
  end.

Definition is_true known := forall unknowns, is_true_of (values_of atoms unknowns) known.

Lemma learn_scale known f next : learn known f = Some next -> scale next = scale known.
Proof.
  destruct known, f; cbn [learn]; unfold if_enclosed;
    repeat match goal with |- context [match ?x with _ => _ end] => destruct x end; now intros [= <-].
Qed.

Lemma learn_ok known f next :
  learn known f = Some next -> is_given (scale known) f -> is_true known -> is_true next.
Proof.
  intros Hnext Hf truth unknowns. specialize (truth unknowns). set (values := values_of atoms unknowns) in *.
  pose proof (fun s => scalar_value_ok values atoms known s (fun _ => eq_refl) truth) as Hscalar.
  assert (Hrelation : forall x d tail,
    nth x atoms 0 ^ d = pvalue values tail -> is_true_of values (with_relation x d tail known)).
  { intros. destruct known, truth. now repeat constructor. }
  assert (Hinverse : forall x y, nth x atoms 0 * pvalue values y = 1 ->
    is_true_of values (with_inverse x y known)).
  { intros. destruct known, truth. now repeat constructor. }
  assert (Henclosure : forall x J k,
    is_true_of values k -> encloses (scale k) J (nth x atoms 0) -> is_true_of values (with_enclosure x J k)).
  { intros x J [] [] ?. constructor; simpl; auto. }
  destruct f as [x d factor l r|x low high|x y is_assumed|x y is_assumed|x d y cofactor];
    cbn [learn is_given] in *; unfold if_enclosed in *.
  - injection Hnext as <-. apply Hrelation. autorewrite with pvalue. rewrite !Hscalar, Hf.
    replace (pvalue _ (Nat.iter _ _ _)) with (nth x atoms 0 ^ d); [ring|].
    clear Hf. induction d; [symmetry; apply pone_ok|]. simpl. now rewrite times_variable_ok, IHd.
  - injection Hnext as <-. now apply Henclosure.
  - destruct Hf as [Hx Hy]. rewrite <- Hscalar in Hx, Hy. destruct is_assumed.
    + injection Hnext as <-. apply Hrelation. now rewrite Hx, pow2_sqrt.
    + destruct (enclosure _ _) as [J|] eqn:E; [|easy]. apply (enclosure_ok _ _ truth) in E.
      destruct (is_positive J) eqn:Hp; [|easy]. injection Hnext as <-. apply Henclosure.
      * apply Hrelation. rewrite Hx, pow2_sqrt; eauto using Rlt_le, is_positive_ok.
      * rewrite Hx. destruct known. now apply isqrt_ok.
  - destruct Hf as [Hx Hy].
    rewrite real_meaning_ok, <- (real_part _ _ _ _ (constant_value_ok _ _ _ truth y)) in Hx, Hy.
    destruct is_assumed.
    + injection Hnext as <-. apply Hinverse. rewrite Hx. now apply Rinv_l.
    + destruct (enclosure _ _) as [J|] eqn:E; [|easy]. apply (enclosure_ok _ _ truth) in E.
      destruct (avoids_zero J) eqn:Hp; [|easy]. injection Hnext as <-. apply Henclosure.
      * apply Hinverse. rewrite Hx. eapply Rinv_l, avoids_zero_ok; eauto.
      * rewrite Hx. destruct known. now apply iinverse_ok.
  - destruct (vanishes _ _) eqn:Hzero, (is_nonzero _ _) eqn:Hcofactor; try easy. injection Hnext as <-.
    apply (vanishes_ok _ _ truth) in Hzero. apply (is_nonzero_ok _ _ truth) in Hcofactor.
    apply Hrelation. rewrite Hscalar in *. destruct (Rmult_integral _ _ Hzero) as [H|]; [|easy].
    simpl in *. fold (scalar_meaning atoms y) in H. lra.
Qed.

Definition are_given scale := fold_right (fun f rest => is_given scale f /\ rest) True.

Lemma learn_all_ok facts known next :
  learn_all known facts = Some next -> are_given (scale known) facts -> is_true known -> is_true next.
Proof.
  revert known. induction facts as [|f rest IH]; intros known; simpl; [now intros [= <-]|].
  destruct (learn known f) as [k|] eqn:E; [|easy]. intros H [Hf Hrest] truth.
  apply (IH k); [easy|now rewrite (learn_scale _ _ _ E)|now apply (learn_ok known f)].
Qed.

(* Nothing is learned if a fact cannot be confirmed. *)
Definition knowing scale facts :=
  match learn_all (nothing_known scale) facts with Some known => known | None => nothing_known scale end.

Theorem knowing_ok scale facts : are_given scale facts -> is_true (knowing scale facts).
Proof.
  intros H. assert (is_true (nothing_known scale)) by (repeat constructor). unfold knowing.
  destruct (learn_all _ _) eqn:E; [now apply (learn_all_ok _ _ _ E)|easy].
Qed.

(* Further facts, which need no hypothesis. *)
Definition deducing known facts :=
  fold_left (fun known f => match f, learn known f with Same _ _ _ _, Some next => next | _, _ =>
    known end) facts known.

Lemma deducing_ok facts : forall known, is_true known -> is_true (deducing known facts).
Proof.
  induction facts as [|f rest IH]; intros known truth; [easy|]. apply IH.
  destruct f; trivial. destruct (learn _ _) eqn:E; [now apply (learn_ok _ _ _ E)|easy].
Qed.

Theorem nonzero known y :
  is_true known -> is_nonzero known (entry (constant_value known y) 0) = true -> real_meaning y <> 0.
Proof.
  intros truth H%(is_nonzero_ok _ _ (truth [])).
  now rewrite real_meaning_ok, <- (real_part _ _ _ _ (constant_value_ok _ _ _ (truth []) y)).
Qed.
End Facts.

Strategy expand [real_meaning is_given are_given].
