"""LaTeX commands and environments, rewritten as the tokens of the plain language."""

import re
from collections import deque
from collections.abc import Iterable, Iterator

from ..language.builtins import INFINITY
from ..language.functions import FUNCTIONS
from ..language.syntax import error
from .cases import by_cases, take_cases
from .scanner import Style, Token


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
    **{"forall": "for", "in": "in"},
}
_FUNCTIONS = {"surd": "sqrt", "sqrt": "sqrt", "overline": "conj", "bar": "conj", "Re": "Re", "Im": "Im"}
_FUNCTIONS |= {function.latex: name for name, function in FUNCTIONS.items() if function.latex}
_SIGNS = {
    **dict.fromkeys(("cdot", "times", "ast"), "*"),
    **dict.fromkeys(("ge", "geq", "geqslant"), ">="),
    **dict.fromkeys(("le", "leq", "leqslant"), "<="),
    **dict.fromkeys(("to", "mapsto", "rightarrow"), "->"),
    **dict.fromkeys(("quad", "qquad", "eqno"), "pause"),
    **dict.fromkeys(("frac", "dfrac", "tfrac", "cfrac"), "frac"),
    **dict.fromkeys(("binom", "dbinom", "tbinom"), "binom"),
    **{"div": "/", "coloneqq": "=", "sum": "sigma", "choose": "choose", "over": "over"},
    **{"ne": "!=", "neq": "!=", "equiv": "equiv", "bmod": "mod", "mod": "mod"},
    **dict.fromkeys(("dots", "ldots", "cdots", "dotsc", "dotsb"), "dots"),
    **{"vert": "|", "Vert": r"\|"},
    **{"lbrace": "{", "rbrace": "}", "lbrack": "[", "rbrack": "]", "gt": ">", "lt": "<"},
}
_BARS = {"|": "|", r"\vert": "|", r"\|": r"\|", r"\Vert": r"\|"}
_IGNORED = re.compile(
    r"left|right|[bB]igg?[lr]?|(display|text|script)style|(no)?limits|no(number|tag)|tiny|small|normalsize"
    r"|rm|it|(en|thin)space"
)
_BOLD = _words("mathbf boldsymbol bm textbf vec bf")
_PROSE = _words("text textrm textit mbox")
_FONTS = _BOLD | _PROSE | _words("mathrm mathit mathsf operatorname")
# These make another name of a letter: \hat{x} is x_hat, and \mathcal{F} is F_cal.
_DECORATIONS = _words("hat widehat tilde widetilde underline check dot mathcal mathscr mathfrak mathbb")
_DISPLAYS = _words("equation align aligned alignat gather gathered multline split eqnarray displaymath cases")
_MATRICES = _words("matrix pmatrix bmatrix smallmatrix array vmatrix")


def plain(tokens: Iterable[Token]) -> Iterator[Token]:
    """Displays become "enter" and "leave". What may part two equations becomes a "pause"."""
    pending, environments, previous, column = deque(tokens), list[Token](), "", 0
    while pending:
        token = pending.popleft()
        environment = environments[-1].text if environments else ""
        column = 0 if token.kind in (r"\\", "environment") else column + (token.kind == "&")
        if token.kind == "command":
            produced = _command(token, pending, previous)
        elif previous in (*"=+-*/(^", "equiv") and (body := take_cases(token, pending)) is not None:
            produced = by_cases(token, body, plain)
        elif token.kind in ("environment", r"\[", r"\]", "$$"):
            produced = _environment(token, environments)
        elif token.kind == r"\\":
            produced = _row_end(token, pending, environment)
        elif token.kind == "&" and environment in _MATRICES:
            produced = [token.made(",")]
        elif token.kind == "&":  # every second one starts another equation
            produced = [token.made("pause")] * (column % 2 == 0 or environment == "cases")
        else:
            produced = [token.made("pause") if token.kind == "$" else token]
        previous = produced[-1].kind if produced else previous
        yield from produced
    if environments:
        raise error("this display is not closed", environments[-1].at)


def _row_end(token: Token, pending: deque[Token], environment: str) -> list[Token]:
    following = next((t for t in pending if t.kind != "newline"), token)
    if environment in _MATRICES:
        return [] if following.text.startswith(r"\end") else list(map(token.made, "],["))
    is_aligned = environment.startswith(("align", "eqnarray"))
    is_continued = environment == "multline" or (following.kind == "+" and not is_aligned)
    is_indented = following.kind == "&" or is_continued
    return [token.made("pause", "indent" if is_indented else "row")]


def _environment(token: Token, environments: list[Token]) -> list[Token]:
    if token.kind == "environment":
        name, opens = token.text.split("{")[1].rstrip("*}"), token.text.startswith(r"\begin")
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
    if name == "vmatrix":
        return [_built_in(token, "det"), *map(token.made, "([[")] if opens else list(map(token.made, "]])"))
    if name in _MATRICES:
        return [token.made("[" if opens else "]")] * 2
    return [token.made("enter" if opens else "leave")]


def _command(token: Token, pending: deque[Token], previous: str) -> list[Token]:
    name = token.text[1:].rstrip("'")
    if name in _FONTS:
        style: Style = "bold" if name in _BOLD else token.style or ("prose" if name in _PROSE else "")
        inside = [t._replace(style=t.style or style) for t in _argument(token, pending)]
        pending.extendleft(reversed(_braced(token, inside) if previous in ("^", "_") else inside))
        return []
    if name in _DECORATIONS:
        return [_decorated(token, name, list(plain(_argument(token, pending))))]
    if name[1:] in ("vert", "Vert") and name[0] in "lr":
        return [token.made(_SIGNS[name[1:]], "left" if name[0] == "l" else "right")]
    if name in ("left", "right") and pending and pending[0].text in _BARS:
        return [token.made(_BARS[pending.popleft().text], name)]
    if name == "star" and (previous == "^" or (pending and pending[0].kind == "}")):
        return [token.made("*")]
    if name == "infty":
        return [_built_in(token, INFINITY)]
    if name in ("top", "intercal"):
        return [_built_in(token, "T")]
    if name == "pmod":  # nobody means 1*1 by \pmod 11
        modulus = (
            [pending.popleft()] if pending and pending[0].kind == "number" else _argument(token, pending)
        )
        pending.extendleft(reversed(_braced(token, modulus)))
        return [token.made("modulo")]
    if name == "not" and pending and pending[0].text in (r"\equiv", "="):
        return [token.made("!=" if pending.popleft().text == "=" else "nequiv")]
    if name in ("lfloor", "lceil"):
        _require_same_rounding(token, pending)
        return [_built_in(token, name[1:]), token.made("(")]
    if name in ("rfloor", "rceil"):
        return [token.made(")")]
    count = 2 if _SIGNS.get(name) in ("frac", "binom") else int(name in ("bar", "overline", "sqrt"))
    if count and not (name == "sqrt" and pending and pending[0].kind == "["):
        arguments = [_argument(token, pending) for _ in range(count)]
        pending.extendleft(reversed([t for inside in arguments for t in _braced(token, inside)]))
    if name in ("sqrt", "surd") and pending and pending[0].kind == "[":
        return [token.made("radical")]
    if name in _FUNCTIONS and not token.text.endswith("'"):
        return [_built_in(token, _FUNCTIONS[name])]
    if name in _ATOMS:
        atom = token.made("atom", _ATOMS[name] + token.text[1 + len(name) :])
        return [atom._replace(style=atom.style or "variant") if name.startswith("var") else atom]
    if name in _SIGNS and not token.text.endswith("'"):
        return [token.made(_SIGNS[name])]
    if _IGNORED.fullmatch(name):
        return []
    raise error(f"the command \\{name} is not supported", token.at)


def _require_same_rounding(opening: Token, pending: deque[Token]) -> None:
    depth = 1
    for token in pending:
        depth += (token.text in (r"\lfloor", r"\lceil")) - (token.text in (r"\rfloor", r"\rceil"))
        if depth == 0:
            if token.text[2:] == opening.text[2:]:
                return
            break
    raise error(f"{opening.text} needs its own closing bracket; the nearest integer is round(x)", opening.at)


def _built_in(token: Token, name: str) -> Token:
    return token.made("atom", name)._replace(style="built-in")


def _decorated(token: Token, decoration: str, base: list[Token]) -> Token:
    if len(base) != 1 or base[0].kind not in ("word", "atom"):
        raise error(f"\\{decoration} needs a single name", token.at)
    name = base[0].text
    if (decoration, name) in (("mathbb", "Z"), ("mathbb", "N")) or (
        decoration == "hat" and name in ("i", "j", "k")
    ):
        return token.made("atom", name)._replace(style="bold")
    return token.made("atom", f"{name}_{decoration.removeprefix('wide').removeprefix('math')}")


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
