(* Cayley's octonions over the reals: q + r l, for quaternions q and r. A statement uses nothing else. *)
From Coq Require Import Reals List.
From DivRec Require Quaternion.

Record octonion := Octonion { first : Quaternion.quaternion; second : Quaternion.quaternion }.

Module Doubling.
  Import Quaternion.
  Definition of_quaternion q := Octonion q 0.
  Definition l := Octonion 0 1.
  Definition add '(Octonion q r) '(Octonion s t) := Octonion (q + s) (r + t).
  Definition opp '(Octonion q r) := Octonion (-q) (-r).
  Definition mul '(Octonion q r) '(Octonion s t) := Octonion (q * s - conj t * r) (t * q + r * conj s).
  Definition conj '(Octonion q r) := Octonion (conj q) (-r).
End Doubling.
Export Doubling.

Coercion IZR : Z >-> R.
Coercion real (r : R) := of_quaternion (Quaternion.real r).
Definition i := of_quaternion Quaternion.i.
Definition j := of_quaternion Quaternion.j.
Definition k := of_quaternion Quaternion.k.

Declare Scope octonion_scope.
Open Scope Z_scope.
Open Scope octonion_scope.
Notation "x + y" := (add x y) : octonion_scope.
Notation "- x" := (opp x) : octonion_scope.
Notation "x - y" := (add x (opp y)) : octonion_scope.
Notation "x * y" := (mul x y) : octonion_scope. (* x * y * z is (x * y) * z *)
Notation "x / r" := (mul x (real (/ r))) : octonion_scope. (* by a real r *)

Definition re x := Quaternion.re (first x).
Definition norm x := re (x * conj x).

(* x^n is x^(n-1) * x, and x^-n is (x^-1)^n. *)
Definition power x (n : Z) :=
  Z.iter (Z.abs n) (fun y => y * if n <? 0 then conj x / norm x else x) (real 1).
Notation "x ^ n" := (power x n) : octonion_scope.

(* f low + ... + f high, which is 0 if high < low. *)
Definition sum (f : Z -> octonion) (low high : Z) :=
  fold_left add (map (fun t => f (low + Z.of_nat t)%Z) (seq 0 (Z.to_nat (high - low + 1)))) (real 0).

Notation binomial := Quaternion.binomial.
