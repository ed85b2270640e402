"""Defines, in a Coq theorem, the sequence s(n) = sum of z^n/f'(z) over the complex roots z of f.

The closed forms of `central_form.py` are built from such sums. The statement says that each root exists
between decimal bounds, as a quaternion or octonion x + y i, and defines s from the roots. The proof uses only
that s satisfies the recurrence with the characteristic polynomial f, and its start values. RootSums.v, in the
Coq library, proves both.
"""

from flint import fmpq_poly

from ..reals.root_isolation import IsolatedRoots
from ..syntax import expressions as expr
from ..syntax.data import coq_text
from ..theorems.rules import Rule, by_computation
from ..theorems.sequences import Recurrence, X
from ..theorems.setting import Clause, Setting


def root_sum(setting: Setting, monic: fmpq_poly, n: str) -> Recurrence:
    """Add the sum over the roots of a squarefree polynomial to the setting, and return it as a sequence.

    The f in z^n/f'(z) is the multiple of `monic` with coprime integer coefficients. The start values are 0,
    ..., 0 and the inverse of f's leading coefficient. `n` is the Coq name of the index.
    """
    roots, names = IsolatedRoots(monic), setting.names
    coefficients, degree = roots.f.numer().coeffs(), monic.degree()
    s = setting.add(Recurrence(setting.next_number, names.numbered("s"), 0, degree, 0, setting.reals))
    terms = [expr.times(expr.integer(c), s.at(X + j)) for j, c in enumerate(coefficients)]
    left = expr.ZERO
    for term in reversed(terms):
        left = expr.plus(term, left)
    s.equation = Rule(left, expr.ZERO)
    leading = expr.element(expr.reciprocal(coefficients[-1]))
    s.starts = {m: expr.times(expr.integer(m == degree - 1), leading) for m in range(degree)}

    z, f = names.of(root_sum, "z"), names.numbered("f")
    derivative = names.new(f"{f}'")
    variable = expr.term(0, [], z, expr.ATOM)
    for name, g in ((f, roots.f), (derivative, roots.f.derivative())):
        setting.preamble.append(
            setting.let(f"{name} ({z} : {setting.algebra})", expr.polynomial(g, variable))
        )
    proof_name, listed = s.proof_name, f"({coq_text(coefficients)}%Z)"
    root_texts = [_existence(setting, roots, m, f, f"{proof_name}_z{m}") for m in range(degree)]

    zs = f"[{'; '.join(f'{proof_name}_z{m}' for m in range(degree))}]"
    are_roots, places = "(Forall_nil _)", "(Forall2_nil _)"
    for m in reversed(range(degree)):
        are_roots = f"(Forall_cons _ {proof_name}_z{m}_root {are_roots})"
        places = f"(Forall2_cons _ _ {proof_name}_z{m}_bounds {places})"
    tactics = [
        f"intros ?local. pose ({proof_name} := root_sum {listed} {zs}).",
        f"pose proof (root_sum_recurrence {listed} {zs} {are_roots}) as {proof_name}_rule.",
        f"pose proof (root_sum_start {listed} _ {zs} {are_roots} {places}) as {proof_name}_start.",
        *(
            f"pose proof ({proof_name}_start {m} ltac:(now vm_compute)) as {s.start_name(m)}."
            for m in range(degree)
        ),
    ]
    part = names.numbered("r")
    head = f"{part} ({n} : Z) ({z} : {setting.algebra})"
    setting.preamble.append(setting.let(head, expr.term(0, [], f"re ({z}^{n} * ({derivative} {z})^(-1))")))
    body = " + ".join(f"{part} {n} {x}" for x in root_texts)
    text = f"let {s.statement_name} ({n} : Z) : {setting.algebra} := {body} in"
    setting.preamble.append(Clause(text, " ".join(tactics)))
    return s


def _existence(setting: Setting, roots: IsolatedRoots, position: int, f: str, proof_name: str) -> str:
    """Add the clause that the root at `position` exists, and return the root's text, such as `(x1 + y1 * i)`.

    `f` is the polynomial's name in the statement, and `proof_name` is the name to give the root in the proof.
    """
    x, y = map(setting.names.numbered, "xy")
    z = f"({x} + {y} * i)"
    (real_bounds, imaginary_bounds), listed = (
        roots.bounds[position],
        f"({coq_text(roots.f.numer().coeffs())}%Z)",
    )
    scale, *evidence = map(coq_text, roots.contraction(position))
    checked = by_computation(
        f"has_complex_root {scale} {listed} {' '.join(evidence)}"
        f" (Bounds {real_bounds.data} {imaginary_bounds.data})"
    )
    text = f"exists {x} {y} : R, ({real_bounds.text(x)} /\\ {imaginary_bounds.text(y)})%R /\\ {f} {z} = 0 /\\"
    tactic = (
        f"destruct (complex_root _ _ _ _ _ _ _ _ {checked})"
        f" as ({proof_name} & {proof_name}_bounds & {proof_name}_root)."
        f" exists (fst {proof_name}), (snd {proof_name}). split; [exact {proof_name}_bounds|]."
        f" split; [exact (written_root {listed} {proof_name} {proof_name}_root)|]."
    )
    setting.preamble.append(Clause(text, tactic))
    return z
