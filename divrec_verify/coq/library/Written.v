(* A recurrence and a closed form as a statement writes them: without zero terms, and without factors 1. *)
From Coq Require Import Reals List Lia.
From DivRec Require Import Algebra Syntax Spanning Jordan.
Import ListNotations.
Local Open Scope algebra_scope.

Definition shifted (n c : Z) : Z := match c with 0 => n | Zpos _ => n + c | Zneg d => n - Zpos d end%Z.

Lemma shifted_ok n c : shifted n c = (n + c)%Z.
Proof. destruct c; simpl; lia. Qed.

Section Written.
Context {A : algebra}.
Variables (atoms : list R) (is_mirrored : bool).
Infix "**" := (times is_mirrored) (at level 40, left associativity).

(* None is a sum of no terms. *)
Definition shown (x : option element) := match x with Some x => x | None => zero end.
Definition followed x y := match x, y with Some x, Some y => Some (x + y) | None, _ => y | _, None => x end.

Lemma followed_ok x y : shown (followed x y) = shown x + shown y.
Proof. destruct x, y; simpl; linear. Qed.

Fixpoint listed count (f : nat -> option element) :=
  match count with O => None | S count => followed (listed count f) (f count) end.

Lemma listed_ok count f : shown (listed count f) = total count (fun m => shown (f m)).
Proof. induction count; simpl; now rewrite ?followed_ok, ?IHcount. Qed.

Definition with_factor e (x : element) (product : element -> element) :=
  match e with Scalar (Integer 0) => None | Scalar (Integer 1) => Some x | _ =>
    Some (product (constant atoms e)) end.
Definition before e x := with_factor e x (fun y => y ** x).
Definition after x e := with_factor e x (fun y => x ** y).

Lemma before_ok e x : shown (before e x) = constant atoms e ** x.
Proof.
  destruct e as [[[|[]|]| | | | | | |]| | | | | | | | |]; trivial; symmetry;
    [apply times_0_l|apply times_1_l].
Qed.

Lemma after_ok x e : shown (after x e) = x ** constant atoms e.
Proof.
  destruct e as [[[|[]|]| | | | | | |]| | | | | | | | |]; trivial; symmetry;
    [apply times_0_r|apply times_1_r].
Qed.

Definition at_position (es : list expression) j := nth j es (Scalar (Integer 0)).

Definition right_side_of (c : list expression) (a : Z -> element) n :=
  shown (listed (length c) (fun j => before (at_position c j) (a (shifted n (Z.of_nat j))))).

Definition with_weight r k (x : element) :=
  match r with 0 => x | 1 => real (IZR k) * x | _ => real (binomial k r) * x end.

(* binomial(k, r) u_r lambda^(k - r), over the first entries of a chain. Here k = n - first. *)
Fixpoint chain_terms lambda (first n : Z) r (us : list (list expression)) so_far :=
  match us with
  | [] => so_far
  | u :: rest =>
      let term := before (at_position u 0) (power lambda (shifted n (- first - Z.of_nat r))) in
      chain_terms lambda first n (S r) rest
        (followed so_far (option_map (with_weight r (shifted n (- first))) term))
  end.

Definition vector_meaning es j := constant atoms (at_position es j).

Lemma chain_terms_ok lambda first n us : forall r so_far,
  shown (chain_terms lambda first n r us so_far) =
  shown so_far + weighted is_mirrored lambda r (map vector_meaning us) (n - first) 0.
Proof.
  induction us as [|u rest IH]; intros r so_far; cbn [chain_terms map weighted]; [linear|].
  rewrite IH, followed_ok, !shifted_ok. unfold vector_meaning at 2. rewrite <- before_ok, Z.add_sub_assoc.
  change (n + - first)%Z with (n - first)%Z.
  assert (binomial (n - first) 1 = IZR (n - first)) as H by (simpl; field).
  destruct (before _ _); [destruct r as [|[|r]]|]; cbn [option_map shown with_weight]; rewrite ?H;
    change (binomial _ 0) with 1%R; linear.
Qed.
End Written.

Strategy expand [shifted shown followed listed with_factor before after at_position right_side_of with_weight
  chain_terms times].
