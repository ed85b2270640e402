"""The sum of z^n/f'(z) over the complex roots of f, as a sequence of a theorem (RootSums.v)."""

from flint import fmpq_poly

from ..reals.root_isolation import Isolated
from ..syntax import expressions as e
from ..syntax.data import written
from ..theorems.rules import Rule, confirmed
from ..theorems.sequences import Recurrence, X
from ..theorems.setting import Clause, Setting


def root_sum(setting: Setting, monic: fmpq_poly, n: str) -> Recurrence:
    """f is the multiple with coprime whole coefficients. The library proves the recurrence and its start."""
    roots, names = Isolated(monic), setting.names
    coefficients, degree = roots.f.numer().coeffs(), monic.degree()
    s = setting.add(Recurrence(setting.next_number, names.numbered("s"), 0, degree, 0, setting.reals))
    terms = [e.times(e.integer(c), s.at(X + j)) for j, c in enumerate(coefficients)]
    left = e.ZERO
    for term in reversed(terms):
        left = e.plus(term, left)
    s.equation = Rule(left, e.ZERO)
    leading = e.element(e.reciprocal(coefficients[-1]))
    s.starts = {m: e.times(e.integer(m == degree - 1), leading) for m in range(degree)}

    z, f = names.of(root_sum, "z"), names.numbered("f")
    derivative = names.new(f"{f}'")
    variable = e.term(0, [], z, e.ATOM)
    for name, g in ((f, roots.f), (derivative, roots.f.derivative())):
        setting.openings.append(setting.let(f"{name} ({z} : {setting.algebra})", e.polynomial(g, variable)))
    own, listed = s.own_name, f"({written(coefficients)}%Z)"
    shown = [_existence(setting, roots, m, f, f"{own}_z{m}") for m in range(degree)]

    zs = f"[{'; '.join(f'{own}_z{m}' for m in range(degree))}]"
    are_roots, places = "(Forall_nil _)", "(Forall2_nil _)"
    for m in reversed(range(degree)):
        are_roots = f"(Forall_cons _ {own}_z{m}_root {are_roots})"
        places = f"(Forall2_cons _ _ {own}_z{m}_bounds {places})"
    tactics = [
        f"intros ?local. pose ({own} := root_sum {listed} {zs}).",
        f"pose proof (root_sum_recurrence {listed} {zs} {are_roots}) as {own}_rule.",
        f"pose proof (root_sum_start {listed} _ {zs} {are_roots} {places}) as {own}_start.",
        *(f"pose proof ({own}_start {m} ltac:(now vm_compute)) as {s.start_name(m)}." for m in range(degree)),
    ]
    part = names.numbered("r")
    head = f"{part} ({n} : Z) ({z} : {setting.algebra})"
    setting.openings.append(setting.let(head, e.term(0, [], f"re ({z}^{n} * ({derivative} {z})^(-1))")))
    body = " + ".join(f"{part} {n} {x}" for x in shown)
    text = f"let {s.shown} ({n} : Z) : {setting.algebra} := {body} in"
    setting.openings.append(Clause(text, " ".join(tactics)))
    return s


def _existence(setting: Setting, roots: Isolated, position: int, f: str, own: str) -> str:
    """Returns the root, as the statement writes it."""
    x, y = map(setting.names.numbered, "xy")
    z = f"({x} + {y} * i)"
    (across, upwards), listed = roots.bounds[position], f"({written(roots.f.numer().coeffs())}%Z)"
    scale, *evidence = map(written, roots.contraction(position))
    checked = confirmed(
        f"has_complex_root {scale} {listed} {' '.join(evidence)} (Bounds {across.data} {upwards.data})"
    )
    text = f"exists {x} {y} : R, ({across.text(x)} /\\ {upwards.text(y)})%R /\\ {f} {z} = 0 /\\"
    tactic = (
        f"destruct (complex_root _ _ _ _ _ _ _ _ {checked}) as ({own} & {own}_bounds & {own}_root)."
        f" exists (fst {own}), (snd {own}). split; [exact {own}_bounds|]."
        f" split; [exact (written_root {listed} {own} {own}_root)|]."
    )
    setting.openings.append(Clause(text, tactic))
    return z
