"""Write a file's system of recurrences as the *problem* of a certificate, which is the solver's input.

A *system* is the sequence to be solved, followed by those coupled to it; each is a `SystemSequence`. An
`Encoder` chooses a field for the system's numbers and spells them, and the rest is the same over every field.
Nothing here is trusted: `bridge/comparison.py` checks the resulting problem against the file.
"""

from collections.abc import Iterator
from typing import Any

from ..algebra.elements import Element
from ..bridge.linear_system import SystemSequence, require_one_labelling
from ..checker.certified_problem import Side
from ..checker.format import schema, schema2
from ..model.algebras import cyclic_data, doubling_constants
from ..model.model import Model
from ..solver.number_fields.field import encode_polynomial
from .names import index_name, require_usable_names
from .number_fields import NeedsParameters, NumberFieldEncoder
from .protocol import Encoder


def encode_problem(
    model: Model, system: list[SystemSequence]
) -> tuple[schema.Problem | schema2.Problem, Encoder]:
    """Return the system as a certificate's problem, and the encoder that spelled its numbers.

    Raise UndecidedError if no certificate can state the system.
    """
    encoder = _choose_encoder(model, system)
    problem = encoder.records.Problem(
        algebra=_algebra_record(model, encoder),
        index=index_name(model, system[0].name),
        symbols=list(map(list, encoder.symbols)),
        sequences=[_sequence_record(model, encoder, member) for member in system],
        field=encoder.field_record(),
    )
    require_one_labelling(model)
    require_usable_names(problem)
    return problem, encoder


def _choose_encoder(model: Model, system: list[SystemSequence]) -> Encoder:
    """Return an encoder over a number field if one contains the system, and else over a function field."""
    try:
        return NumberFieldEncoder(model, system)
    except NeedsParameters:
        from .function_fields import FunctionFieldEncoder  # most runs never need function fields

        return FunctionFieldEncoder(model, system)


def _algebra_record(model: Model, encoder: Encoder) -> Any:
    """Return a certificate's description of the file's algebra: by doublings, as cyclic, or by its table."""
    algebra, records = model.algebra, encoder.records
    if algebra.kind == "cayley-dickson":
        return records.CayleyDickson(list(map(encoder.number, doubling_constants(model))))
    if algebra.kind == "cyclic":  # the encoder for function fields has refused these
        names, f, sigma, gamma = cyclic_data(model)
        return schema.Cyclic(names, encode_polynomial(f), encode_polynomial(sigma), str(gamma))
    products = [list(map(encoder.element, row[1:])) for row in algebra.table[1:]]
    return records.Table(list(algebra.names[1:]), products)


def _sequence_record(model: Model, encoder: Encoder, member: SystemSequence) -> Any:
    """Return a certificate's record of one sequence: its start values, its recurrence and its forcing."""
    records, terms = encoder.records, []
    for name, offset, side, images in _summands(model, member):
        if not any(map(model.reduced, images)):  # it vanishes modulo the characteristic
            continue
        if side == "linear":
            terms.append(records.Linear(name, offset, list(map(encoder.element, images))))
        else:
            record = records.Left if side == "left" else records.Right
            terms.append(record(name, offset, encoder.element(images[0])))
    starts = list(map(encoder.value, member.starts))
    polynomial, forcing_starts = encoder.forcing(member)
    forcing = (
        records.Forcing(polynomial, list(map(encoder.value, forcing_starts))) if forcing_starts else None
    )
    return records.Sequence(member.name, member.first, starts, terms, forcing)


def _summands(model: Model, member: SystemSequence) -> Iterator[tuple[str, int, Side, list[Element]]]:
    """Yield each summand of a sequence's recurrence as (sequence, offset, side, images).

    A summand applies a linear map, given by the `images` of the basis, to the term of the named sequence at
    that offset. The side is "left" or "right" if the map is a multiplication on that side, and else "linear".
    A map that is both counts as "left", unless some other map of the recurrence is not a left multiplication.
    """
    sides = {slot: model.arithmetic.sides(images) for slot, images in member.maps.items()}
    prefers_right = not all("left" in found for found in sides.values())
    for (name, offset), images in sorted(member.maps.items(), key=lambda entry: entry[0]):
        found = sides[name, offset]
        is_right = "right" in found and (prefers_right or "left" not in found)
        yield name, offset, "right" if is_right else "left" if found else "linear", images
