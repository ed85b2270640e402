(* Intervals whose ends are whole multiples of 1/scale. They decide signs. *)
From Coq Require Import Reals QArith Lia Lra.
Local Open Scope R_scope.

Definition interval : Set := Z * Z.

Section Intervals.
Variable scale : positive.
Notation S := (Zpos scale).

Definition encloses (I : interval) (x : R) := IZR (fst I) <= x * IZR S <= IZR (snd I).

Lemma scale_positive : 0 < IZR S.
Proof. now apply IZR_lt. Qed.

(* Rounded outwards. *)
Definition quotient (low high : Z) (d : positive) : interval := (low / Zpos d, high / Zpos d + 1)%Z.

Lemma floor_ok a d : IZR (a / Zpos d) * IZR (Zpos d) <= IZR a <= (IZR (a / Zpos d) + 1) * IZR (Zpos d).
Proof.
  pose proof (Z.div_mod a (Zpos d)). pose proof (Z.mod_pos_bound a (Zpos d)).
  rewrite <- plus_IZR, <- !mult_IZR. split; apply IZR_le; lia.
Qed.

Lemma quotient_ok low high d x :
  IZR low <= x * IZR S * IZR (Zpos d) <= IZR high -> encloses (quotient low high d) x.
Proof.
  intros H. pose proof (floor_ok low d). pose proof (floor_ok high d).
  assert (0 < IZR (Zpos d)) by now apply IZR_lt.
  unfold encloses, quotient. cbn [fst snd]. rewrite plus_IZR. split; nra.
Qed.

Definition of_rational (c : Q) := quotient (Qnum c * S) (Qnum c * S) (Qden c).

Lemma of_rational_ok c : encloses (of_rational c) (Q2R c).
Proof.
  apply quotient_ok. rewrite mult_IZR. unfold Q2R. assert (0 < IZR (Zpos (Qden c))) by now apply IZR_lt.
  split; right; field; lra.
Qed.

Definition point (a : Z) := IZR a / IZR S.

Lemma point_scaled a : point a * IZR S = IZR a.
Proof. pose proof scale_positive. unfold point. field. lra. Qed.

Lemma point_ok a : encloses (a, a) (point a).
Proof. unfold encloses. rewrite point_scaled. simpl. lra. Qed.

Definition iadd (I J : interval) : interval := (fst I + fst J, snd I + snd J)%Z.
Definition iopp (I : interval) : interval := (- snd I, - fst I)%Z.

Lemma iadd_ok I J x y : encloses I x -> encloses J y -> encloses (iadd I J) (x + y).
Proof. unfold encloses. cbn [iadd fst snd]. rewrite !plus_IZR. lra. Qed.

Lemma iopp_ok I x : encloses I x -> encloses (iopp I) (- x).
Proof. unfold encloses. cbn [iopp fst snd]. rewrite !opp_IZR. lra. Qed.

Definition imul '((a, b) : interval) '((c, d) : interval) :=
  (let '(p, q, r, s) := (a * c, a * d, b * c, b * d) in
   quotient (Z.min (Z.min p q) (Z.min r s)) (Z.max (Z.max p q) (Z.max r s)) scale)%Z.

Lemma between_corners a b c d x y low high :
  a <= x <= b -> c <= y <= d ->
  low <= a * c <= high -> low <= a * d <= high -> low <= b * c <= high -> low <= b * d <= high ->
  low <= x * y <= high.
Proof.
  intros. assert (low <= a * y <= high) by (destruct (Rle_dec 0 a); split; nra).
  assert (low <= b * y <= high) by (destruct (Rle_dec 0 b); split; nra).
  destruct (Rle_dec 0 y); split; nra.
Qed.

Lemma imul_ok I J x y : encloses I x -> encloses J y -> encloses (imul I J) (x * y).
Proof.
  destruct I as [a b], J as [c d]. intros Hx Hy. apply quotient_ok.
  replace (x * y * IZR S * IZR S) with (x * IZR S * (y * IZR S)) by ring.
  apply (between_corners _ _ _ _ _ _ _ _ Hx Hy); cbn [fst snd]; rewrite <- mult_IZR;
    generalize (a * c)%Z (a * d)%Z (b * c)%Z (b * d)%Z; intros; split; apply IZR_le; lia.
Qed.

Definition is_positive (I : interval) := (0 <? fst I)%Z.
Definition avoids_zero I := (is_positive I || is_positive (iopp I))%bool.

Lemma is_positive_ok I x : encloses I x -> is_positive I = true -> 0 < x.
Proof. intros [H _] Hp%Z.ltb_lt%IZR_lt. pose proof scale_positive. nra. Qed.

Lemma avoids_zero_ok I x : encloses I x -> avoids_zero I = true -> x <> 0.
Proof.
  intros H [Hp|Hp]%Bool.orb_true_iff; [|apply iopp_ok in H]; apply (is_positive_ok _ _ H) in Hp; lra.
Qed.

Definition positive_inverse '((a, b) : interval) : interval :=
  (S * S / Zpos (Z.to_pos b), S * S / Zpos (Z.to_pos a) + 1)%Z.

Lemma positive_inverse_ok I x : encloses I x -> is_positive I = true -> encloses (positive_inverse I) (/ x).
Proof.
  intros H Hp. pose proof (is_positive_ok _ _ H Hp) as Hx. pose proof scale_positive.
  destruct I as [a b]. apply Z.ltb_lt in Hp. unfold encloses in *. cbn [fst snd positive_inverse] in *.
  assert (a <= b)%Z by (apply le_IZR; lra).
  assert (IZR a <= IZR b) by lra.
  pose proof (floor_ok (S * S) (Z.to_pos a)) as [_ Ha]. pose proof (floor_ok (S * S) (Z.to_pos b)) as [Hb _].
  rewrite !Z2Pos.id in Ha, Hb by lia. rewrite !Z2Pos.id, plus_IZR by lia. apply IZR_lt in Hp.
  assert (0 < / x * IZR S) by (apply Rmult_lt_0_compat; auto using Rinv_0_lt_compat).
  replace (IZR (S * S)) with (/ x * IZR S * (x * IZR S)) in Ha, Hb by (rewrite mult_IZR; field; lra).
  set (y := / x * IZR S) in *. set (z := x * IZR S) in *. clearbody y z.
  assert (y * IZR a <= y * z <= y * IZR b) by (split; apply Rmult_le_compat_l; lra).
  split; [apply (Rmult_le_reg_r (IZR b))|apply (Rmult_le_reg_r (IZR a))]; lra.
Qed.

Definition iinverse I := if is_positive I then positive_inverse I else iopp (positive_inverse (iopp I)).

Lemma iinverse_ok I x : encloses I x -> avoids_zero I = true -> encloses (iinverse I) (/ x).
Proof.
  intros H Hz. pose proof (avoids_zero_ok _ _ H Hz). unfold avoids_zero, iinverse in *.
  destruct (is_positive I) eqn:E; [now apply positive_inverse_ok|].
  replace (/ x) with (- / - x) by now field. auto using iopp_ok, positive_inverse_ok.
Qed.

Definition isqrt (I : interval) : interval := (Z.sqrt (fst I * S), Z.sqrt (snd I * S) + 1)%Z.

Lemma isqrt_ok I x : encloses I x -> is_positive I = true -> encloses (isqrt I) (sqrt x).
Proof.
  intros H Hp. pose proof (is_positive_ok _ _ H Hp) as Hx. pose proof scale_positive.
  destruct I as [a b]. apply Z.ltb_lt in Hp. unfold encloses in *. cbn [fst snd isqrt] in *.
  assert (a <= b)%Z by (apply le_IZR; lra).
  destruct (Z.sqrt_spec (a * S)) as [Ha%IZR_le _]; [lia|].
  destruct (Z.sqrt_spec (b * S)) as [_ Hb%IZR_lt]; [apply Z.mul_nonneg_nonneg; lia|].
  pose proof (IZR_le _ _ (Z.sqrt_nonneg (b * S))). unfold Z.succ in Hb.
  rewrite !mult_IZR, plus_IZR in *. pose proof (sqrt_pos x).
  assert (0 <= sqrt x * IZR S) by nra.
  assert (Hs : sqrt x * IZR S * (sqrt x * IZR S) = x * IZR S * IZR S).
  { rewrite <- (sqrt_sqrt x) at 3 by lra. ring. }
  split; apply Rsqr_incr_0_var; unfold Rsqr; try lra; rewrite Hs; nra.
Qed.

Definition is_within (I : interval) (low high : Q) :=
  (is_positive (iadd I (iopp (of_rational low))) && is_positive (iadd (of_rational high) (iopp I)))%bool.

Lemma is_within_ok I x low high : encloses I x -> is_within I low high = true -> Q2R low < x < Q2R high.
Proof.
  intros H [Hl Hh]%andb_prop.
  eapply is_positive_ok in Hl, Hh; eauto using iadd_ok, iopp_ok, of_rational_ok. lra.
Qed.
End Intervals.
