(* A polynomial that changes its sign has a root. *)
From Coq Require Import Reals QArith List Bool Lra.
From DivRec Require Import Polynomials Intervals Numbers Syntax Elements.
Import ListNotations.
Local Open Scope R_scope.

Definition values_at t (x : variable) := match x with (O, O) => t | _ => 0 end.

Lemma polynomial_continuous p : continuity (fun t => pvalue (values_at t) p).
Proof.
  induction p as [c|p0 IHp x q IHq]; simpl; [now apply continuity_const|].
  apply (continuity_plus _ _ IHp), (continuity_mult (fun t => values_at t x)); trivial.
  destruct x as [[|] [|]]; simpl; try now apply continuity_const. apply derivable_continuous, derivable_id.
Qed.

(* f is in atom 0. It goes from below zero at a to above zero at b, or the other way. *)
Definition has_root scale f (a b : Z) (low high : Q) :=
  let at_point z := enclosure (Build_knowledge [] [] scale [(0%nat, 0%nat, (z, z))])
                              (scalar_value (Build_knowledge [] [] scale []) f) in
  match at_point a, at_point b with
  | Some J, Some K => (a <=? b)%Z && is_positive (iopp (imul scale J K)) && is_within scale (a, b) low high
  | _, _ => false
  end.

Theorem real_root scale f a b low high :
  has_root scale f a b low high = true ->
  exists t, Q2R low < t < Q2R high /\ scalar_meaning [t] f = 0 /\ encloses scale (a, b) t.
Proof.
  unfold has_root. set (p := scalar_value _ f).
  destruct (enclosure _ p) as [J|] eqn:Ha; [|easy]. destruct (enclosure _ p) as [K|] eqn:Hb in |- *; [|easy].
  intros [[Hab%Z.leb_le%IZR_le Hsign]%andb_prop Hwithin]%andb_prop.
  assert (Htrue : forall z,
    is_true_of (values_at (point scale z)) (Build_knowledge [] [] scale [(0%nat, 0%nat, (z, z))])).
  { intros z. constructor; constructor; [apply point_ok|constructor]. }
  apply (enclosure_ok _ _ (Htrue a)) in Ha. apply (enclosure_ok _ _ (Htrue b)) in Hb.
  eapply is_positive_ok in Hsign; [|apply iopp_ok, imul_ok; eassumption].
  pose proof (scale_positive scale). pose proof (point_scaled scale a). pose proof (point_scaled scale b).
  destruct (IVT_cor _ (point scale a) (point scale b) (polynomial_continuous p)) as [t [Ht Hroot]];
    [nra|lra|].
  assert (encloses scale (a, b) t) by (split; simpl; nra).
  exists t. split; [now apply (is_within_ok scale (a, b))|split; trivial].
  rewrite <- Hroot. symmetry. apply scalar_value_ok; [now intros [|[|]]|repeat constructor].
Qed.
