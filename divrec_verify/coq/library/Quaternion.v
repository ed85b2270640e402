(* Hamilton's quaternions over the reals. A statement uses nothing else. *)
From Coq Require Import Reals List.

Record quaternion := Quaternion { re : R; im_i : R; im_j : R; im_k : R }.

Coercion IZR : Z >-> R.
Coercion real (r : R) := Quaternion r 0 0 0.
Definition i := Quaternion 0 1 0 0.
Definition j := Quaternion 0 0 1 0.
Definition k := Quaternion 0 0 0 1.

Definition add '(Quaternion a b c d) '(Quaternion w x y z) := Quaternion (a + w) (b + x) (c + y) (d + z).
Definition opp '(Quaternion a b c d) := Quaternion (-a) (-b) (-c) (-d).
Definition conj '(Quaternion a b c d) := Quaternion a (-b) (-c) (-d).
Definition mul '(Quaternion a b c d) '(Quaternion w x y z) :=
  Quaternion (a * w - b * x - c * y - d * z) (a * x + b * w + c * z - d * y)
             (a * y - b * z + c * w + d * x) (a * z + b * y - c * x + d * w).

Declare Scope quaternion_scope.
Open Scope Z_scope.
Open Scope quaternion_scope.
Notation "x + y" := (add x y) : quaternion_scope.
Notation "- x" := (opp x) : quaternion_scope.
Notation "x - y" := (add x (opp y)) : quaternion_scope.
Notation "x * y" := (mul x y) : quaternion_scope.
Notation "x / r" := (mul x (real (/ r))) : quaternion_scope. (* by a real r *)

Definition norm x := re (x * conj x).

(* x^n is x^(n-1) * x, and x^-n is (x^-1)^n. *)
Definition power x (n : Z) :=
  Z.iter (Z.abs n) (fun y => y * if n <? 0 then conj x / norm x else x) (real 1).
Notation "x ^ n" := (power x n) : quaternion_scope.

(* f low + ... + f high, which is 0 if high < low. *)
Definition sum (f : Z -> quaternion) (low high : Z) :=
  fold_left add (map (fun t => f (low + Z.of_nat t)%Z) (seq 0 (Z.to_nat (high - low + 1)))) (real 0).

Fixpoint binomial (n : Z) (r : nat) : R :=
  match r with 0%nat => 1%R | S r => (binomial n r * (n - INR r) / (INR r + 1))%R end.
