(* Expressions as data. By computation, the meaning of one is the very term in the statement. *)
From Coq Require Import Reals List.
From DivRec Require Import Algebra.
Import ListNotations.

Inductive index :=
| Fixed (z : Z) | Index (x : nat) | Multiple (z : Z) (a : index)
| Above (a b : index) | Below (a b : index) | Opposite (a : index).

Inductive scalar :=
| Integer (z : Z) | Reciprocal (d : positive) | Atom (x : nat)
| Plus (a b : scalar) | Minus (a b : scalar) | Times (a b : scalar) | Negative (a : scalar)
| Raised (a : scalar) (n : nat).

(* A term is whatever varies: a term of a sequence, a power, a sum, or an index itself. *)
Inductive expression :=
| Scalar (s : scalar) | Unit (a : nat) | Term (s : nat) (arguments : list index)
| Add (x y : expression) | Opp (x : expression) | Mul (x y : expression)
| Conj (x : expression) | Re (x : expression) | Norm (x : expression) | Power (x : expression) (n : nat).

Notation Sub x y := (Add x (Opp y)).

(* If low <= high for each condition, then the two sides are equal. *)
Record rule := Rule { conditions : list (index * index); left_side : expression; right_side : expression }.

Fixpoint index_meaning (indices : list Z) a : Z :=
  match a with
  | Fixed z => z
  | Index x => nth x indices 0
  | Multiple z a => z * index_meaning indices a
  | Above a b => index_meaning indices a + index_meaning indices b
  | Below a b => index_meaning indices a - index_meaning indices b
  | Opposite a => - index_meaning indices a
  end%Z.

Fixpoint scalar_meaning (atoms : list R) s : R :=
  match s with
  | Integer z => IZR z
  | Reciprocal d => / IZR (Zpos d)
  | Atom x => nth x atoms 0
  | Plus a b => scalar_meaning atoms a + scalar_meaning atoms b
  | Minus a b => scalar_meaning atoms a - scalar_meaning atoms b
  | Times a b => scalar_meaning atoms a * scalar_meaning atoms b
  | Negative a => - scalar_meaning atoms a
  | Raised a n => scalar_meaning atoms a ^ n
  end%R.

Fixpoint terms_in e : list (nat * list index) :=
  match e with
  | Scalar _ | Unit _ => []
  | Term s arguments => [(s, arguments)]
  | Add x y | Mul x y => terms_in x ++ terms_in y
  | Opp x | Conj x | Re x | Norm x | Power x _ => terms_in x
  end.

Section Meaning.
Context {A : algebra}.
Variables (atoms : list R) (sequences : list (list Z -> element)) (indices : list Z).

Definition term s := nth s sequences (fun _ => zero).

Fixpoint meaning e : element :=
  match e with
  | Scalar s => real (scalar_meaning atoms s)
  | Unit a => unit a
  | Term s arguments => term s (map (index_meaning indices) arguments)
  | Add x y => add (meaning x) (meaning y)
  | Opp x => opp (meaning x)
  | Mul x y => mul (meaning x) (meaning y)
  | Conj x => conj (meaning x)
  | Re x => real (re (meaning x))
  | Norm x => real (norm (meaning x))
  | Power x n => power (meaning x) (Z.of_nat n)
  end.

Definition is_met (condition : index * index) :=
  (index_meaning indices (fst condition) <= index_meaning indices (snd condition))%Z.

Definition holds r : Prop :=
  fold_right (fun condition (rest : Prop) => is_met condition -> rest)
             (meaning (left_side r) = meaning (right_side r)) (conditions r).

Lemma holds_iff r :
  holds r <-> (Forall is_met (conditions r) -> meaning (left_side r) = meaning (right_side r)).
Proof.
  unfold holds. induction (conditions r) as [|c rest IH]; simpl; [now intuition|].
  rewrite IH, Forall_cons_iff. tauto.
Qed.
End Meaning.

Definition constant {A : algebra} atoms := meaning atoms [] [].
Definition is_valid {A : algebra} atoms sequences r := forall indices, holds atoms sequences indices r.

Strategy expand [index_meaning scalar_meaning meaning term constant is_met holds is_valid].
