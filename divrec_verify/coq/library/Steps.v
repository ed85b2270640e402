(* How powers, sums and indices change in one step. *)
From Coq Require Import Reals List Lia.
From DivRec Require Import Algebra.
Local Open Scope algebra_scope.

Section Steps.
Context {A : algebra}.

Lemma iter_succ n (f : element -> element) x : (0 <= n)%Z -> Z.iter (n + 1) f x = f (Z.iter n f x).
Proof.
  intros. rewrite !iter_nat_of_Z by lia. now replace (Z.abs_nat (n + 1)) with (S (Z.abs_nat n)) by lia.
Qed.

Lemma power_zero x : power x 0 = one.
Proof. now rewrite power_is. Qed.

Lemma power_up x n : (0 <= n)%Z -> power x (n + 1) = power x n * x.
Proof.
  intros. rewrite !power_is, !Z.abs_eq, iter_succ by lia.
  destruct (Z.ltb_spec (n + 1) 0), (Z.ltb_spec n 0); now try lia.
Qed.

Lemma power_below_zero x n : (n < 0)%Z -> power x n = power x (n + 1) * inverse x.
Proof.
  intros. rewrite !power_is. replace (Z.abs n) with (Z.abs (n + 1) + 1)%Z by lia. rewrite iter_succ by lia.
  destruct (Z.ltb_spec n 0), (Z.ltb_spec (n + 1) 0); try lia; [easy|]. now replace (n + 1)%Z with 0%Z by lia.
Qed.

Lemma power_anywhere x n : norm x <> 0%R -> power x (n + 1) = power x n * x.
Proof.
  intros. destruct (Z_le_gt_dec 0 n); [now apply power_up|].
  now rewrite (power_below_zero x n), cancel_after_inverse by (trivial; lia).
Qed.

Lemma power_down x n : norm x <> 0%R -> power x n = power x (n + 1) * (conj x * real (/ norm x)).
Proof. intros. rewrite power_anywhere by easy. symmetry. now apply cancel_inverse. Qed.

Lemma power_commutes x n : (0 <= n)%Z -> x * power x n = power x n * x.
Proof.
  revert n. apply natlike_ind; [now rewrite power_zero, mul_1_l, mul_1_r|].
  intros n Hn IH. unfold Z.succ. now rewrite power_up, <- flexible, IH.
Qed.

Lemma power_is_real r n : power (real r) n = real (re (power (real r) n)).
Proof.
  enough (exists s, power (real r) n = real s) as [s ->] by now rewrite re_is, coordinate_real.
  assert (Hconj : conj (real r) = real r).
  { apply same_coordinates. intros [|c] _; rewrite coordinate_conj, coordinate_real; simpl; ring. }
  rewrite power_is, iter_nat_of_Z, Hconj by lia.
  induction (Z.abs_nat _) as [|m [s IH]]; [now exists 1%R|]. simpl. rewrite IH.
  destruct (n <? 0)%Z; [exists (s * (r * / norm (real r)))%R|exists (s * r)%R]; linear.
Qed.

Lemma sum_empty f low high : (high + 1 <= low)%Z -> sum f low high = zero.
Proof. intros. rewrite sum_is. now replace (Z.to_nat _) with 0 by lia. Qed.

Lemma sum_last f low high : (low <= high)%Z -> sum f low high = sum f low (high - 1) + f high.
Proof.
  intros. rewrite !sum_is.
  replace (Z.to_nat (high - low + 1)) with (S (Z.to_nat (high - 1 - low + 1))) by lia.
  rewrite seq_S, map_app, fold_left_app. simpl. do 2 f_equal. lia.
Qed.

Lemma sum_first f low high : (low <= high)%Z -> sum f low high = f low + sum f (low + 1) high.
Proof.
  revert high. apply Z.le_ind; [now intros ? ? ->| |intros high H IH].
  - rewrite sum_last, !sum_empty by lia. linear.
  - rewrite !(sum_last _ _ (Z.succ high)) by lia. replace (Z.succ high - 1)%Z with high by lia.
    rewrite IH. linear.
Qed.

Lemma sum_without_first f low high : (low <= high)%Z -> sum f (low + 1) high = sum f low high - f low.
Proof. intros. rewrite (sum_first f low) by easy. linear. Qed.

Lemma sum_without_last f low high : (low <= high)%Z -> sum f low (high - 1) = sum f low high - f high.
Proof. intros. rewrite (sum_last f low high) by easy. linear. Qed.

Lemma index_sum n m : real (IZR (n + m)) = real (IZR n) + real (IZR m).
Proof. rewrite plus_IZR. linear. Qed.

Lemma index_opposite n : real (IZR (- n)) = - real (IZR n).
Proof. rewrite opp_IZR. linear. Qed.

Lemma index_multiple c n : real (IZR (c * n)) = real (IZR c) * real (IZR n).
Proof. rewrite mult_IZR. linear. Qed.

Lemma index_is_real n : real (IZR n) = real (re (real (IZR n))).
Proof. now rewrite re_is, coordinate_real. Qed.
End Steps.
