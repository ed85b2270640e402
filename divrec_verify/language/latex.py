"""LaTeX commands and environments, rewritten as the tokens of the plain language."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import replace

from .scanner import Token
from .syntax import error


def _words(text: str) -> set[str]:
    return set(text.split())


GREEK = _words(
    "alpha beta gamma delta zeta eta theta iota kappa lambda mu nu xi rho sigma tau upsilon phi chi psi "
    "omega Gamma Delta Theta Lambda Xi Sigma Upsilon Phi Psi Omega"
)
_ATOMS = {
    **{name: name for name in GREEK},
    **{"var" + name: name for name in ("phi", "theta", "rho", "sigma", "kappa")},
    **{"epsilon": "eps", "varepsilon": "eps", "ell": "l", "imath": "i", "jmath": "j", "pi": "pi"},
    **{"surd": "sqrt", "sqrt": "sqrt", "overline": "conj", "bar": "conj", "Re": "re"},
    **{"forall": "for", "in": "in"},
}
_SIGNS = {
    **dict.fromkeys(("cdot", "times", "ast"), "*"),
    **dict.fromkeys(("ge", "geq", "geqslant"), ">="),
    **dict.fromkeys(("le", "leq", "leqslant"), "<="),
    **dict.fromkeys(("to", "mapsto", "rightarrow"), "->"),
    **dict.fromkeys(("quad", "qquad"), "pause"),
    **dict.fromkeys(("frac", "dfrac", "tfrac", "cfrac"), "frac"),
    **dict.fromkeys(("binom", "dbinom", "tbinom"), "binom"),
    **{"div": "/", "coloneqq": "=", "sum": "sigma", "choose": "choose", "over": "over"},
    **{"lbrace": "{", "rbrace": "}", "lbrack": "[", "rbrack": "]", "gt": ">", "lt": "<"},
}
_IGNORED = re.compile(
    r"left|right|[bB]igg?[lr]?|(display|text|script)style|(no)?limits|nonumber|notag|tiny|small|normalsize"
)
_BOLD = _words("mathbf boldsymbol bm textbf")
_FONTS = _BOLD | _words("mathrm mathit mathsf mathcal mathbb mathfrak operatorname text textrm textit mbox")
_ACCENTS = _words("hat widehat tilde widetilde underline check dot")
_DISPLAYS = _words("equation align aligned gather gathered multline split eqnarray displaymath cases")
_MATRICES = _words("matrix pmatrix bmatrix smallmatrix")


def plain(tokens: Iterable[Token]) -> Iterator[Token]:
    """Displays become "enter" and "leave", and wide spaces and dollar signs a "pause"."""
    pending, environments, previous = deque(tokens), list[Token](), ""
    while pending:
        token = pending.popleft()
        in_matrix = bool(environments) and environments[-1].text in _MATRICES
        if token.kind == "command":
            produced = _command(token, pending, previous)
        elif token.kind in ("environment", r"\[", r"\]", "$$"):
            produced = _environment(token, environments)
        elif token.kind == r"\\" and in_matrix:
            following = next((t for t in pending if t.kind != "newline"), token)
            produced = [] if following.text.startswith(r"\end") else list(map(token.made, "],["))
        elif token.kind == "&":
            produced = [token.made(",")] if in_matrix else []
        else:
            produced = [token.made("pause") if token.kind in ("$", r"\\") else token]
        previous = produced[-1].kind if produced else previous
        yield from produced
    if environments:
        raise error("this display is not closed", environments[-1].at)


def _environment(token: Token, environments: list[Token]) -> list[Token]:
    if token.kind == "environment":
        name, opens = token.text.partition("{")[2].rstrip("*}"), token.text.startswith(r"\begin")
        if name not in _DISPLAYS | _MATRICES:
            raise error(f"the environment {name} is not supported", token.at)
    elif token.kind == "$$":
        name, opens = "$$", not environments or environments[-1].text != "$$"
    else:
        name, opens = r"\[", token.kind == r"\["
    if opens:
        environments.append(token.made("environment", name))
    elif not environments or environments.pop().text != name:
        raise error(f"{token.text} closes nothing", token.at)
    if name in _MATRICES:
        return [token.made("[" if opens else "]")] * 2
    return [token.made("enter" if opens else "leave")]


def _command(token: Token, pending: deque[Token], previous: str) -> list[Token]:
    name = token.text[1:]
    if name in _FONTS:
        inside = [replace(t, is_bold=name in _BOLD) for t in _argument(token, pending)]
        pending.extendleft(reversed(_braced(token, inside) if previous in ("^", "_") else inside))
        return []
    if name in _ACCENTS:
        base = _argument(token, pending)
        if len(base) != 1 or not base[0].text.lstrip("\\").isalpha():
            raise error(f"\\{name} needs a single letter", token.at)
        letter = base[0].text.lstrip("\\")
        return [token.made("atom", f"{_ATOMS.get(letter, letter)}_{name.removeprefix('wide')}")]
    if name in ("bar", "overline"):  # in \bar{a}_n the subscript belongs to a
        inside = _argument(token, pending)
        is_letter = len(inside) == 1 and (inside[0].kind == "command" or len(inside[0].text) == 1)
        pending.extendleft(reversed(inside if is_letter else _braced(token, inside)))
    elif _SIGNS.get(name) in ("frac", "binom") or (name == "sqrt" and pending and pending[0].kind != "["):
        arguments = [_argument(token, pending) for _ in range(1 if name == "sqrt" else 2)]
        pending.extendleft(reversed([t for inside in arguments for t in _braced(token, inside)]))
    if name in ("sqrt", "surd") and pending and pending[0].kind == "[":
        return [token.made("radical")]
    if name in _ATOMS:
        return [token.made("atom", _ATOMS[name])]
    if name in _SIGNS:
        return [token.made(_SIGNS[name])]
    if _IGNORED.fullmatch(name):
        return []
    raise error(f"the command \\{name} is not supported", token.at)


def _braced(token: Token, inside: list[Token]) -> list[Token]:
    return [token.made("{"), *inside, token.made("}")]


def _argument(command: Token, pending: deque[Token]) -> list[Token]:
    """As in TeX: what is between braces, or else one character."""
    while pending and pending[0].kind == "newline":
        pending.popleft()
    if not pending or pending[0].kind not in ("{", "number", "word", "command"):
        raise error(f"{command.text} lacks an argument; put it in braces", command.at)
    first = pending.popleft()
    if first.kind in ("number", "word") and len(first.text) > 1:
        rest = first.text[1:]
        if not (rest.isalpha() or rest.isdigit()):
            raise error(f"put the arguments of {command.text} in braces", first.at)
        pending.appendleft(Token("word" if rest.isalpha() else "number", rest, first.at))
        return [first.made(first.kind, first.text[0])]
    if first.kind != "{":
        return [first]
    inside, depth = [], 1
    while pending:
        inside.append(pending.popleft())
        depth += (inside[-1].kind == "{") - (inside[-1].kind == "}")
        if depth == 0:
            return inside[:-1]
    raise error("this bracket is not closed", first.at)
