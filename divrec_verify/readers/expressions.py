"""The parser's tree, reduced to the few kinds of node that the rest of the package knows."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ..base.errors import brief
from ..language.builtins import INFINITY
from ..language.functions import FUNCTIONS, OF_POLYNOMIALS, SUMS
from ..language.printer import Printer, text
from ..language.syntax import (
    Apply,
    Call,
    Name,
    Node,
    Number,
    Operation,
    Place,
    children,
    error,
    integer_of,
    names_in,
    operands_of,
    operation,
    rebuilt,
    walk,
)
from .conditions import conditions_of
from .dots import is_dots, with_sums
from .draft import Dots, Draft, Modulus, Relation, Starred, free_names, looks_like_radicand, unit, unsigned
from .grammar import Sigma
from .products import Array, Noncommutative
from .vocabulary import INFINITIES, Vocabulary


@dataclass
class Reducer:
    """For one statement. It drops brackets, and settles what other systems' calls and signs stand for."""

    draft: Draft
    vocabulary: Vocabulary
    spaced: set[Place]  # where a token follows white space
    local: set[str]  # the variables that the statement binds
    variables: frozenset[str] = frozenset()  # that are bound around the node
    is_component: bool = False  # of a Quaternion(...)

    def under(self, *variables: Node) -> "Reducer":
        names = (x.name for x in variables if isinstance(x, Name))
        return replace(self, variables=self.variables.union(names))

    def expression(self, node: Node) -> Node:
        if isinstance(node, Relation):
            raise error(f"unexpected {node.signs[0]} inside an expression", node.sides[1].at)
        if isinstance(node, Dots):
            raise error("dots are read only between the terms of a sum, and in a range", node.at)
        if isinstance(node, Call):
            return self._call(node)
        if isinstance(node, Apply) and node.name == "e" and "e" not in self.vocabulary.indexed:
            return self._call(Call("unit", node.operands, at=node.at))
        if node == Name("I") and self._may_be_unit(node):
            return unit("e1", node.at)
        if not isinstance(node, Operation):
            return rebuilt(node, self.expression)
        if node.operator == "^" and self._is_undefined(node.operands[1], "T"):
            return Call("transpose", (self.expression(node.operands[0]),), at=node.at)
        if node.operator == "^" and any(self._is_undefined(node.operands[0], letter) for letter in "eE"):
            return Call("exp", (self.expression(node.operands[1]),), at=node.at)
        if node.operator == "^" and (squared := self._even_power_of_modulus(node)):
            return squared
        if node.operator == "*":
            return self._product(node)
        if node.operator == "+":
            return self._sum(node)
        if node.operator not in ("(", "[", "{"):
            return rebuilt(node, self.expression)
        if rows := self._rows(node):
            return rows
        if len(node.operands) > 1:
            raise error("unexpected comma: this bracket belongs to no function", node.operands[1].at)
        if node.operator == "[" and self._may_need_rounding(node.operands[0]):
            note = "[...] is read as a plain bracket, not as floor(...); write (...) or floor(...)"
            if self.draft.doubts.takes_rival("floor", node.at, note):
                return Call("floor", (self.expression(node.operands[0]),), at=node.at)
        return self.expression(node.operands[0])

    def _even_power_of_modulus(self, power: Operation) -> Node | None:
        base, raw_exponent = power.operands
        if not (isinstance(base, Call) and base.name == "modulus" and len(base.operands) == 1):
            return None
        exponent = integer_of(self.expression(raw_exponent)) or 1
        if exponent % 2 or exponent < 0:
            return None
        norm = Modulus("abs2", (self.expression(base.operands[0]),), at=base.at)
        return norm if exponent == 2 else operation("^", norm, Number(str(exponent // 2)))

    def _by_one_letter(self, name: str, operands: list[Node], at: Place) -> Node:
        """N(x) and C(n, k), where the file has no N or C."""
        doubts = self.draft.doubts
        if name == "N" and len(operands) == 1:
            norm = Call("norm", tuple(operands), at=at)
            is_root = doubts.takes_rival(
                "norm", at, "N(x) is read as x*conj(x), not as its root; write norm(x)"
            )
            return Call("sqrt", (norm,), at=at) if is_root else norm
        if name != "C" or len(operands) != 2:
            raise error(f"{name} is not defined", at)
        binomial = Call("binomial", tuple(operands), at=at)
        note = "C(n, k) is read as binomial(n, k), which is not 0 for n < 0; write that"
        if not doubts.takes_rival("binomial", at, note):
            return binomial
        return Call(
            "cases", (operation("if", binomial, operation(">=", operands[0], Number("0"))), Number("0"))
        )

    def _is_undefined(self, raw: Node, name: str) -> bool:
        """Whether it is that name, perhaps in braces, and the file gives the name no meaning."""
        while len(inside := operands_of(raw, "{")) == 1:
            raw = inside[0]
        if not isinstance(raw, Name) or raw.name != name:
            return False
        return raw.is_built_in or not (
            name in {*self.variables, *self.local, *self.vocabulary.letters} or name in self.vocabulary
        )

    def _may_be_unit(self, imaginary: Node) -> bool:
        if self.is_component or "Quaternion" not in self.draft.words or "I" in self.vocabulary.own:
            return False
        note = "I is read as commuting, but SymPy multiplies a Quaternion by it as by i; write @I or i"
        return self.draft.doubts.takes_rival("imaginary", imaginary.at, note, is_even=True)

    def _may_need_rounding(self, node: Node) -> bool:
        """A quotient, or a number or an affine form in the indices that need not be whole."""
        if any(operands_of(x, "/") for x in children(node)):
            return True
        if (terms := operands_of(node, "+")) and _is_half(terms[-1]):  # the nearest integer
            return True
        nodes = list(walk(node))
        exponents = [x for power in nodes for x in operands_of(power, "^")[1:]]
        has_symbols = any(isinstance(x, Name) and self.vocabulary.is_plain(x.name) for x in nodes)
        if has_symbols or names_in(*exponents) or any(isinstance(x, Apply) for x in nodes):
            return False
        has_decimals = any(isinstance(x, Number) and "." in x.digits for x in nodes)
        return has_decimals or "sqrt" in names_in(node) or any(operands_of(x, "/") for x in nodes)

    def _sum(self, node: Operation) -> Node:
        terms = tuple(x if is_dots(x) else self.expression(x) for x in node.operands)
        for position, term in enumerate(node.operands):
            for sigma in _open_sigmas(term):
                if any(x == sigma.operands[1] for later in terms[position + 1 :] for x in free_names(later)):
                    note = "this sum is read as ending at the next + or -; put its terms in brackets"
                    self.draft.doubts.mind_unread_rival("sum", sigma.at, note)
        return with_sums(replace(node, operands=terms), self.draft.words)

    def items(self, node: Node) -> tuple[Node, ...]:
        """The entries of a list such as {j, i + j}, which may be a single one."""
        listed = operands_of(node, "{") or operands_of(node, "[") or (node,)
        return tuple(map(self.expression, listed))

    def _rows(self, node: Operation) -> Node | None:
        """[[a, b], [c, d]], or Mathematica's {{a, b}, {c, d}}."""
        rows = [operands_of(row, node.operator) for row in node.operands]
        if node.operator == "(" or not all(rows) or (node.operator == "{" and len(rows) * len(rows[0]) == 1):
            return None
        if len({len(row) for row in rows}) > 1:
            raise error("the rows of this matrix differ in length", node.at)
        listed = tuple(operation("list", *map(self.expression, row)) for row in rows)
        return (Array if node.operator == "{" else Operation)("matrix", listed, at=node.at)

    def _product(self, node: Operation) -> Node:
        factors: list[Node] = []
        joints: set[int] = set()  # the positions of the factors after a . or a **
        is_joined = False  # whether the last factor went into the divisor before it
        for factor in node.operands:
            beside, dotted = operands_of(factor, "beside"), operands_of(factor, ".")
            reduced = self.expression((beside or dotted or (factor,))[0])
            divisor = operands_of(factors[-1], "/") if beside or dotted else ()
            if divisor and dotted:
                raise error("at home this product binds more tightly than /; write the brackets", factor.at)
            is_joined = bool(divisor) and (is_joined or self._joins_divisor(factors, reduced, factor.at))
            if is_joined:
                factors[-1] = operation("/", operation("*", *divisor, reduced))
                continue
            if dotted:
                joints.add(len(factors))
            factors.append(reduced)
        if joints:
            return Noncommutative("*", tuple(factors), frozenset(joints), at=node.at)
        return Operation("*", tuple(factors), at=node.at)

    def _joins_divisor(self, factors: list[Node], factor: Node, at: Place) -> bool:
        """For the z of x/y z."""
        *dividend, divisor = factors
        apart = Printer(explicit=True).show(operation("*", operation("*", *factors), factor))
        joined = text(operation("*", *dividend, operation("/", operation("*", *children(divisor), factor))))
        if at not in self.spaced:
            raise error(f"this may be {apart} or {joined}; write one of them", at)
        note = f"a product after / is read as {brief(apart)}, not as {brief(joined)}"
        return self.draft.doubts.takes_rival("divisor", at, note)

    def _call(self, node: Call) -> Node:
        name, raw = node.name, node.operands
        if name == "if":
            conditions = [x for test in raw[1:] for x in conditions_of(test, self.expression)]
            subjects = [x.operands[0] for x in conditions if x.operator == "="]
            if len({*subjects}) < len(subjects):
                raise error("these conditions cannot both hold; give each a case of its own", raw[-1].at)
            return operation("if", self.expression(raw[0]), *conditions)
        if name == "sum" and len(raw) == 2 and len(limits := operands_of(raw[1], "{")) == 3:  # Mathematica's
            raw = (raw[0], *limits)
        elif name == "sum" and len(raw) == 2 and len(limits := _tuple(raw[1])) == 3:  # SymPy's
            name, raw = "signedsum", (raw[0], *limits)
        elif name == "RootSum" and len(raw) == 2 and isinstance(raw[1], Call) and raw[1].name == "Lambda":
            name, raw = "rootsum", (raw[0], *raw[1].operands)
        elif name == "matrix" and (rows := self._rows(Operation("[", raw, at=node.at))):  # Maxima's
            return Array("matrix", children(rows), at=node.at)
        elif (
            name in ("S", "Integer", "Matrix") and len(raw) == 1 and (name == "Matrix" or _is_integer(raw[0]))
        ):
            return self.expression(raw[0])
        operands = replace(self, is_component=self.is_component or name == "Quaternion")._operands(name, raw)
        if name in SUMS and len(raw) == 4 and any(self._is_undefined(raw[3], x) for x in INFINITIES):
            name, operands[3] = "sum", Name(INFINITY, is_built_in=True, at=raw[3].at)
        if name == "root" and len(raw) == 2 and not isinstance(raw[0], Relation):
            self._refuse_radical(*operands)
        if name in ("N", "C"):
            return self._by_one_letter(name, operands, node.at)
        if name == "modulus" and len(raw) == 1:
            norm = Modulus("abs2", tuple(operands), at=node.at)
            note = "bars are read as the root of x*conj(x)"
            is_norm = self.draft.doubts.takes_rival("bars", node.at, note)
            return norm if is_norm else Call("sqrt", (norm,), at=node.at)
        if name == "Rational" and len(raw) == 2:
            return operation("*", operands[0], operation("/", operands[1]))
        if name == "Quaternion" and len(raw) == 4:
            units = (unit(f"e{a}", node.at) for a in (1, 2, 3))
            return operation("+", operands[0], *map(operation, "***", operands[1:], units))
        if name not in FUNCTIONS:
            raise error(f"{name} is not defined for these arguments", node.at)
        if len(operands) != FUNCTIONS[name].arguments > 0:
            raise error(f"{name} takes {FUNCTIONS[name].arguments} argument(s), not {len(operands)}", node.at)
        return (Starred if isinstance(node, Starred) else Call)(name, tuple(operands), at=node.at)

    def _refuse_radical(self, polynomial: Node, near: Node) -> None:
        """SymPy's root(a, 3) is a cube root."""
        variable, body = children(polynomial)
        name = variable.name if isinstance(variable, Name) else ""
        has_value = name in self.variables or self.vocabulary.is_plain(name)
        if (has_value or looks_like_radicand(variable, body)) and (integer_of(near) or 0) >= 2:
            advice = f"write (...)^(1/{text(near)}) for a radical, or root({name} -> ..., {text(near)})"
            raise error(f"{name} may have a value here or be the polynomial's variable: {advice}", body.at)

    def _operands(self, function: str, raw: tuple[Node, ...]) -> list[Node]:
        body = 0 if function in SUMS else 2 if function == "rootsum" else None
        operands = []
        for position, x in enumerate(raw):
            if position == 0 and function in OF_POLYNOMIALS:
                operands.append(self.polynomial(x))
            else:
                operands.append((self.under(*raw[1:2]) if position == body else self).expression(x))
        return operands

    def polynomial(self, node: Node) -> Node:
        """Without an arrow, the variable is the one undeclared name; if there is none, x or the only name."""
        if isinstance(node, Relation) and node.signs == ("->",):
            return operation("polynomial", *map(self.under(node.sides[0]).expression, node.sides))
        body = self.under(Name("e"), Name("E")).expression(node)  # neither is Euler's number here
        names = {name.name for name in free_names(body)}
        undeclared = {name for name in names - self.variables if not self.vocabulary.is_plain(name)}
        candidates = undeclared or names & {"x"} or names
        if len(candidates) != 1:
            found = ", ".join(sorted(candidates)) or "none"
            raise error(f"a polynomial needs exactly one variable; found {found}", body.at)
        return operation("polynomial", Name(candidates.pop(), at=body.at), body)


def _open_sigmas(term: Node) -> Iterator[Sigma]:
    """Those that no bracket ends before the term ends."""
    if isinstance(term, Sigma):
        yield term
        yield from _open_sigmas(term.operands[0])
    elif isinstance(term, Operation) and term.operator in ("-", "*", "beside"):
        yield from _open_sigmas(term.operands[-1])


def _is_half(raw: Node) -> bool:
    digits = [x.digits for x in walk(raw) if isinstance(x, Number)]
    return not names_in(raw) and digits in (["1", "2"], ["0.5"])


def _tuple(node: Node) -> tuple[Node, ...]:
    return operands_of(node, "(") or operands_of(node, "[")


def _is_integer(node: Node) -> bool:
    bare = unsigned(node)
    return isinstance(bare, Number) and bare.digits.isdigit()
