(* Polynomials with rational coefficients, and their remainders by monic relations.
   Only their values are proved right: that zero has one form is never needed. *)
From Coq Require Import Reals QArith Qreals List.
Local Open Scope R_scope.

(* (0, x) is real number x, and (S m, c) is coordinate c of unknown element m. *)
Definition variable : Set := nat * nat.

Definition compare (x y : variable) :=
  match Nat.compare (fst x) (fst y) with Eq => Nat.compare (snd x) (snd y) | other => other end.

Lemma compare_eq x y : compare x y = Eq -> x = y.
Proof.
  destruct x as [a b], y as [c d]. unfold compare. simpl.
  destruct (Nat.compare_spec a c); try easy. intros ->%Nat.compare_eq. now subst.
Qed.

(* Horner p x q is p + x q, where x is the greatest variable, and is not in p. *)
Inductive polynomial := Constant (c : Q) | Horner (p : polynomial) (x : variable) (q : polynomial).

Definition pzero := Constant 0.
Definition pone := Constant 1.
Definition pvariable x := Horner pzero x pone.
Definition is_zero p := match p with Constant (0 # _) => true | _ => false end.
Definition horner p x q := if is_zero q then p else Horner p x q.
Definition lowest (c : Q) := match Qden c with 1%positive => c | _ => Qred c end.

Fixpoint add_constant c p :=
  match p with Constant d => Constant (lowest (c + d)) | Horner p x q => Horner (add_constant c p) x q end.

Fixpoint padd p : polynomial -> polynomial :=
  match p with
  | Constant c => fun r => if is_zero p then r else add_constant c r
  | Horner p0 x q =>
      fix with_p r :=
        match r with
        | Constant c => if is_zero r then p else add_constant c p
        | Horner r0 y s =>
            match compare x y with
            | Eq => horner (padd p0 r0) x (padd q s)
            | Gt => Horner (padd p0 r) x q
            | Lt => Horner (with_p r0) y s
            end
        end
  end.

Fixpoint pscale c p :=
  match p with Constant d => Constant (lowest (c * d)) | Horner p x q =>
    horner (pscale c p) x (pscale c q) end.
Definition popp := pscale (-1).
Definition psub p q := padd p (popp q).

Fixpoint times_variable x p :=
  match p with
  | Horner p0 y q =>
      match compare y x with
      | Gt => Horner (times_variable x p0) y (times_variable x q)
      | _ => Horner pzero x p
      end
  | Constant _ => horner pzero x p
  end.

Fixpoint pmul p r :=
  match p with
  | Constant c => if is_zero p then pzero else pscale c r
  | Horner p0 x q => if is_zero r then pzero else padd (pmul p0 r) (times_variable x (pmul q r))
  end.

(* low and high, with p = low + x^d high *)
Fixpoint split x d p :=
  match d, p with
  | O, _ => (pzero, p)
  | S d, Horner p0 y q =>
      match compare y x with
      | Eq => let (low, high) := split x d q in (horner p0 x low, high)
      | _ => (p, pzero)
      end
  | S _, Constant _ => (p, pzero)
  end.

(* By x^d = tail. *)
Fixpoint remainder x d tail p :=
  match p with
  | Constant _ => p
  | Horner p0 y q =>
      match compare y x with
      | Lt => p
      | Gt => padd (remainder x d tail p0) (times_variable y (remainder x d tail q))
      | Eq => let (low, high) := split x d (padd p0 (times_variable x (remainder x d tail q))) in
              padd low (pmul high tail)
      end
  end.

Section Values.
Variable values : variable -> R.

Fixpoint pvalue p :=
  match p with Constant c => Q2R c | Horner p x q => pvalue p + values x * pvalue q end.

Lemma is_zero_ok p : is_zero p = true -> pvalue p = 0.
Proof. destruct p as [[[| |] ?]|]; try easy. intros _. apply Rmult_0_l. Qed.

Lemma pzero_ok : pvalue pzero = 0. Proof. now apply is_zero_ok. Qed.
Lemma pone_ok : pvalue pone = 1. Proof. apply RMicromega.Q2R_1. Qed.

Lemma lowest_ok c : Q2R (lowest c) = Q2R c.
Proof. unfold lowest. destruct (Qden c); trivial; apply Qeq_eqR, Qred_correct. Qed.

Ltac if_zero p := let H := fresh in destruct (is_zero p) eqn:H; [apply is_zero_ok in H; rewrite ?H|].

Lemma horner_ok p x q : pvalue (horner p x q) = pvalue p + values x * pvalue q.
Proof. unfold horner. if_zero q; simpl; ring. Qed.

Lemma pvariable_ok x : pvalue (pvariable x) = values x.
Proof. cbn [pvariable pvalue]. rewrite pzero_ok, pone_ok. ring. Qed.

Lemma add_constant_ok c p : pvalue (add_constant c p) = Q2R c + pvalue p.
Proof. induction p; cbn [add_constant pvalue]; [now rewrite lowest_ok, Q2R_plus|rewrite IHp1; ring]. Qed.

Lemma padd_ok p r : pvalue (padd p r) = pvalue p + pvalue r.
Proof.
  revert r. induction p as [c|p0 IHp x q IHq]; intros r.
  - cbn [padd]. if_zero (Constant c); [ring|apply add_constant_ok].
  - induction r as [c|r0 IHr y s _]; cbn [padd].
    + if_zero (Constant c); [ring|]. rewrite add_constant_ok. simpl. ring.
    + destruct (compare x y) eqn:E.
      * apply compare_eq in E as ->. rewrite horner_ok, IHp, IHq. simpl. ring.
      * cbn [padd] in IHr. cbn [pvalue]. rewrite IHr. simpl. ring.
      * cbn [pvalue]. rewrite IHp. simpl. ring.
Qed.

Lemma pscale_ok c p : pvalue (pscale c p) = Q2R c * pvalue p.
Proof.
  induction p; cbn [pscale pvalue]; [now rewrite lowest_ok, Q2R_mult|rewrite horner_ok, IHp1, IHp2; ring].
Qed.

Lemma popp_ok p : pvalue (popp p) = - pvalue p.
Proof. unfold popp. rewrite pscale_ok. unfold Q2R. simpl. field. Qed.

Lemma psub_ok p q : pvalue (psub p q) = pvalue p - pvalue q.
Proof. unfold psub. now rewrite padd_ok, popp_ok. Qed.

Lemma times_variable_ok x p : pvalue (times_variable x p) = values x * pvalue p.
Proof.
  induction p as [c|p0 IHp y q IHq]; cbn [times_variable].
  - rewrite horner_ok, pzero_ok. ring.
  - destruct (compare y x); cbn [pvalue]; rewrite ?IHp, ?IHq, ?pzero_ok; ring.
Qed.

Lemma pmul_ok p r : pvalue (pmul p r) = pvalue p * pvalue r.
Proof.
  induction p as [c|p0 IHp x q IHq]; cbn [pmul].
  - if_zero (Constant c); [rewrite pzero_ok; ring|apply pscale_ok].
  - if_zero r; [rewrite pzero_ok; ring|]. rewrite padd_ok, times_variable_ok, IHp, IHq. simpl. ring.
Qed.

Lemma split_ok x d p : pvalue p = pvalue (fst (split x d p)) + values x ^ d * pvalue (snd (split x d p)).
Proof.
  revert p. induction d as [|d IH]; intros p; [|destruct p as [c|p0 y q]]; cbn [split].
  3: destruct (compare y x) eqn:E.
  3: apply compare_eq in E as ->; specialize (IH q); destruct (split x d q).
  all: cbn [fst snd pvalue pow] in *; rewrite ?horner_ok, ?pzero_ok; try ring.
  rewrite IH. ring.
Qed.

Lemma remainder_ok x d tail p : values x ^ d = pvalue tail -> pvalue (remainder x d tail p) = pvalue p.
Proof.
  intros H. induction p as [c|p0 IHp y q IHq]; [easy|]. cbn [remainder].
  destruct (compare y x) eqn:E; [|easy|now rewrite padd_ok, times_variable_ok, IHp, IHq].
  apply compare_eq in E as ->. set (r := padd p0 _).
  pose proof (split_ok x d r) as Hr. destruct (split x d r). unfold r in Hr.
  rewrite padd_ok, times_variable_ok, IHq in Hr. rewrite padd_ok, pmul_ok, <- H. simpl in *. rewrite Hr. ring.
Qed.
End Values.

#[export] Hint Rewrite pzero_ok pone_ok pvariable_ok padd_ok pscale_ok popp_ok psub_ok pmul_ok : pvalue.
