(* Complex numbers, polynomials over them, and Euler's formula for the sum of g(z)/f'(z) over the
   roots of f. *)
From Coq Require Import Reals List Lia Lra Field.
Import ListNotations.

Definition complex : Set := R * R.
Definition of_real (r : R) : complex := (r, 0%R).
Definition cadd (z w : complex) : complex := (fst z + fst w, snd z + snd w)%R.
Definition copp (z : complex) : complex := (- fst z, - snd z)%R.
Definition csub z w := cadd z (copp w).
Definition cmul (z w : complex) : complex := (fst z * fst w - snd z * snd w, fst z * snd w + snd z * fst w)%R.
Definition cinv (z : complex) := cmul (fst z, - snd z)%R (of_real (/ (fst z * fst z + snd z * snd z))).
Definition cdiv z w := cmul z (cinv w).
Definition czero := of_real 0.
Definition cone := of_real 1.

Declare Scope complex_scope.
Delimit Scope complex_scope with C.
Infix "+" := cadd : complex_scope.
Infix "-" := csub : complex_scope.
Infix "*" := cmul : complex_scope.
Infix "/" := cdiv : complex_scope.

Lemma complex_field : field_theory czero cone cadd cmul csub copp cdiv cinv eq.
Proof.
  repeat split; try (intros; apply injective_projections; simpl; ring).
  - intros [= H]. now apply R1_neq_R0.
  - intros [x y] H. assert (x * x + y * y <> 0)%R by (contradict H; now apply Rplus_sqr_eq_0 in H as [-> ->]).
    apply injective_projections; simpl; now field.
Qed.
Add Field complex_field : complex_field.
Local Open Scope complex_scope.

Lemma cancel z w : z <> czero -> z * w = czero -> w = czero.
Proof. intros Hz H. replace w with (z * w / z) by now field. rewrite H. now field. Qed.

Lemma different z w : z <> w -> z - w <> czero.
Proof. intros H E. apply H. replace z with (z - w + w) by ring. rewrite E. ring. Qed.

(* A polynomial has its constant term first. *)
Fixpoint at_point f z := match f with [] => czero | c :: rest => c + z * at_point rest z end.

(* (f(z) - f(w))/(z - w), and so f'(z) at w = z. *)
Fixpoint slope f z w := match f with [] => czero | _ :: rest => at_point rest w + z * slope rest z w end.

Lemma slope_ok f z w : at_point f z = at_point f w + (z - w) * slope f z w.
Proof. induction f; simpl; rewrite ?IHf; ring. Qed.

Fixpoint quotient f w :=
  match f with _ :: (_ :: _) as rest => at_point rest w :: quotient rest w | _ => [] end.

Lemma quotient_ok f z w : at_point (quotient f w) z = slope f z w.
Proof.
  induction f as [|c [|d rest] IH]; [easy|simpl; ring|]. cbn [quotient at_point slope] in *. now rewrite IH.
Qed.

Lemma quotient_slope f z w : slope f z z = slope f z w + (z - w) * slope (quotient f w) z z.
Proof.
  induction f as [|c [|d rest] IH]; [simpl; ring..|]. set (g := d :: rest) in *.
  change (quotient (c :: g) w) with (at_point g w :: quotient g w). cbn [slope].
  rewrite IH, quotient_ok, (slope_ok g z w). ring.
Qed.

Lemma quotient_length f w : length (quotient f w) = pred (length f).
Proof. induction f as [|c [|d rest] IH]; trivial. simpl in *. now rewrite IH. Qed.

Lemma quotient_top w d :
  forall f, (length f <= S (S d))%nat -> nth d (quotient f w) czero = nth (S d) f czero.
Proof.
  induction d as [|d IH]; intros [|c [|c' rest]] H; trivial.
  - destruct rest; simpl in *; [ring|lia].
  - apply (IH (c' :: rest)). simpl in *. lia.
Qed.

Definition over (zs : list complex) h := fold_right (fun z rest => h z + rest) czero zs.

Lemma over_combination zs h a h1 b h2 :
  (forall z, In z zs -> h z = a * h1 z + b * h2 z) -> over zs h = a * over zs h1 + b * over zs h2.
Proof. induction zs as [|z rest IH]; intros H; simpl in *; rewrite ?IH, ?H by auto; ring. Qed.

Definition is_simple_root f z := at_point f z = czero /\ slope f z z <> czero.

(* By induction on the roots: f = (x - w) q. *)
Theorem euler zs : forall f g,
  NoDup zs -> Forall (is_simple_root f) zs -> length f = S (length zs) -> (length g <= length zs)%nat ->
  nth (length zs) f czero * over zs (fun z => at_point g z / slope f z z) = nth (pred (length zs)) g czero.
Proof.
  induction zs as [|w zs IH]; intros f g Hdistinct Hroots Hf Hg; [destruct g; simpl in *; [ring|lia]|].
  apply NoDup_cons_iff in Hdistinct as [Hnew Hdistinct].
  apply Forall_cons_iff in Hroots as [[Hw Hsimple] Hroots].
  destruct zs as [|z1 others].
  { destruct f as [|f0 [|f1 [|]]], g as [|g0 [|]]; simpl in *; try lia; field; contradict Hsimple;
      rewrite Hsimple; ring. }
  set (zs := z1 :: others) in *. set (q := quotient f w). cbn [length pred] in *.
  assert (Hq : length q = S (length zs)) by (unfold q; now rewrite quotient_length, Hf).
  assert (Hothers : forall z, In z zs -> z - w <> czero /\ slope f z z = (z - w) * slope q z z /\
    is_simple_root q z).
  { intros z Hz. destruct (proj1 (Forall_forall _ _) Hroots z Hz) as [Hroot Hslope].
    assert (Hzw : z - w <> czero) by (apply different; congruence).
    assert (E : slope f z w = czero)
      by (apply (cancel _ _ Hzw); rewrite <- Hroot, (slope_ok f z w), Hw; ring).
    assert (E' : slope f z z = (z - w) * slope q z z) by (unfold q; rewrite (quotient_slope f z w), E; ring).
    repeat split; trivial; [unfold q; now rewrite quotient_ok|].
    contradict Hslope. rewrite E', Hslope. ring. }
  assert (Hqroots : Forall (is_simple_root q) zs) by (apply Forall_forall; apply Hothers).
  rewrite <- (quotient_ok f w w) in Hsimple. cbn [over fold_right].
  fold (over zs (fun z => at_point g z / slope f z z)).
  rewrite <- (quotient_ok f w w), <- (quotient_top w) by lia. fold q in Hsimple |- *.
  rewrite (over_combination zs _ cone (fun z => at_point (quotient g w) z / slope q z z)
             (copp (at_point g w / at_point q w)) (fun z => at_point (quotient q w) z / slope q z z)).
  - pose proof (IH q (quotient g w) Hdistinct Hqroots Hq) as H1.
    pose proof (IH q (quotient q w) Hdistinct Hqroots Hq) as H2.
    rewrite quotient_length, quotient_top in H1, H2 by (simpl in *; lia).
    change (S (pred (length zs))) with (length zs) in *. specialize (H1 ltac:(lia)).
    specialize (H2 ltac:(lia)).
    rewrite <- H1. set (top := nth _ q czero) in *.
    set (S2 := over zs (fun z => at_point (quotient q w) z / _)) in *.
    set (S1 := over zs _). transitivity (top * S1 + at_point g w / at_point q w * (top - top * S2)); [ring|].
    rewrite H2. ring.
  - intros z (Hzw & -> & Hroot & Hslope)%Hothers. rewrite !quotient_ok, (slope_ok g z w).
    replace (slope q z w) with ((at_point q z - at_point q w) / (z - w))
      by (rewrite (slope_ok q z w); now field).
    rewrite Hroot. now field.
Qed.
