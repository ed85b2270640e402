(* What is known of the real numbers in a statement, and the tests for zero that this allows. *)
From Coq Require Import Reals List Bool.
From DivRec Require Import Polynomials Intervals.
Import ListNotations.
Local Open Scope R_scope.

(* Each list has the latest number first, since that may be defined by the earlier ones. *)
Record knowledge := {
  relations : list (variable * nat * polynomial); (* x^d = tail *)
  inverses : list (variable * polynomial); (* w y = 1 *)
  scale : positive;
  enclosures : list (variable * interval);
}.

Definition reduced known p := fold_left (fun p '(x, d, tail) => remainder x d tail p) (relations known) p.

(* Those of the products of the variables above w. *)
Fixpoint coefficients w p :=
  match p with
  | Horner p0 x q => match compare x w with Gt => coefficients w p0 ++ coefficients w q | _ => [p] end
  | Constant _ => [p]
  end.

(* With 1/y for w: a numerator, and a power of y. *)
Fixpoint fraction known w y p :=
  match p with
  | Horner p0 x q =>
      match compare x w with
      | Eq => let (top, lower) := fraction known w y q in
              let bottom := reduced known (pmul lower y) in (padd (pmul p0 bottom) top, bottom)
      | _ => (p, pone)
      end
  | Constant _ => (p, pone)
  end.

Fixpoint vanishes_without known ws p :=
  match ws with
  | [] => is_zero p
  | (w, y) :: rest =>
      forallb (fun c => vanishes_without known rest (reduced known (fst (fraction known w y c))))
              (coefficients w p)
  end.

Definition vanishes known p := vanishes_without known (inverses known) (reduced known p).

Fixpoint enclosure known p : option interval :=
  match p with
  | Constant c => Some (of_rational (scale known) c)
  | Horner p0 x q =>
      let own := find (fun entry => match compare (fst entry) x with Eq => true | _ => false end) in
      match enclosure known p0, own (enclosures known), enclosure known q with
      | Some J, Some (_, X), Some K => Some (iadd J (imul (scale known) X K))
      | _, _, _ => None
      end
  end.

Definition is_nonzero known p :=
  match enclosure known (reduced known p) with Some J => avoids_zero J | None => false end.

Section Soundness.
Variables (values : variable -> R) (known : knowledge).
Notation value := (pvalue values).

Record is_true_of : Prop := {
  relations_hold : Forall (fun '(x, d, tail) => values x ^ d = value tail) (relations known);
  inverses_hold : Forall (fun '(w, y) => values w * value y = 1) (inverses known);
  enclosures_hold : Forall (fun '(x, J) => encloses (scale known) J (values x)) (enclosures known);
}.
Hypothesis truth : is_true_of.

Lemma reduced_ok p : value (reduced known p) = value p.
Proof.
  unfold reduced. revert p.
  induction (relations_hold truth) as [|[[x d] tail] rest H _ IH]; intros p; [easy|].
  simpl. now rewrite IH, remainder_ok.
Qed.

Lemma coefficients_ok w p : Forall (fun c => value c = 0) (coefficients w p) -> value p = 0.
Proof.
  induction p as [c|p0 IHp x q IHq]; cbn [coefficients]; [|destruct (compare x w)]; try apply Forall_inv.
  intros [H1 H2]%Forall_app. simpl. rewrite IHp, IHq by easy. ring.
Qed.

Lemma fraction_ok w y p :
  values w * value y = 1 ->
  let (top, bottom) := fraction known w y p in value top = value p * value bottom /\ value bottom <> 0.
Proof.
  intros H. induction p as [c|p0 _ x q IH]; cbn [fraction]; [|destruct (compare x w) eqn:E].
  1, 3, 4: rewrite pone_ok; split; [ring|apply R1_neq_R0].
  apply compare_eq in E as ->. destruct (fraction known w y q) as [top lower], IH as [Htop Hlower].
  rewrite padd_ok, pmul_ok, reduced_ok, pmul_ok, Htop. simpl. split; [ring [H]|].
  apply Rmult_integral_contrapositive_currified; trivial.
  intros Hy. rewrite Hy, Rmult_0_r in H. now apply R1_neq_R0.
Qed.

Lemma vanishes_ok p : vanishes known p = true -> value p = 0.
Proof.
  unfold vanishes. rewrite <- (reduced_ok p). generalize (reduced known p). clear p.
  induction (inverses_hold truth) as [|[w y] rest H _ IH]; intros p; [apply is_zero_ok|].
  cbn [vanishes_without]. rewrite forallb_forall. intros Hall.
  apply (coefficients_ok w), Forall_forall. intros c Hc%Hall%IH. rewrite reduced_ok in Hc.
  pose proof (fraction_ok w y c H) as Hf. destruct (fraction known w y c), Hf as [Htop Hbottom].
  simpl in Hc. rewrite Htop in Hc. now destruct (Rmult_integral _ _ Hc).
Qed.

Lemma enclosure_ok p J : enclosure known p = Some J -> encloses (scale known) J (value p).
Proof.
  revert J. induction p as [c|p0 IHp x q IHq]; intros J; cbn [enclosure].
  - intros [= <-]. apply of_rational_ok.
  - destruct (enclosure known p0); [|easy].
    destruct (find _ _) as [[y X]|] eqn:E; [|easy]. destruct (enclosure known q); [|easy].
    intros [= <-]. apply find_some in E as [Hin E]. simpl in E.
    destruct (compare y x) eqn:Hy; try easy. apply compare_eq in Hy as ->.
    apply (proj1 (Forall_forall _ _) (enclosures_hold truth)) in Hin. simpl. auto using iadd_ok, imul_ok.
Qed.

Lemma is_nonzero_ok p : is_nonzero known p = true -> value p <> 0.
Proof.
  unfold is_nonzero. rewrite <- (reduced_ok p). destruct (enclosure _ _) eqn:E; [|easy].
  eapply avoids_zero_ok, enclosure_ok, E.
Qed.
End Soundness.
