"""One spelling for each name: epsilon is eps, {F}_n is F_n, and alpha^* is alpha_star."""

from ..language.syntax import error
from .scanner import Token, group_end, split
from .statements import Statement
from .vocabulary import pattern_of

_RESPELLED = {"epsilon": "eps", "varphi": "phi"}


def respelled(statements: list[Statement]) -> list[Statement]:
    """One spelling for each name. A text that spells out both eps and epsilon means two names."""
    words = {token.text for s in statements for token in s.tokens if token.kind == "word"}
    synonyms = {word: name for word, name in _RESPELLED.items() if name not in words}
    return [statement.with_parts(lambda tokens: _cleaned(tokens, synonyms)) for statement in statements]


def _cleaned(tokens: list[Token], synonyms: dict[str, str]) -> list[Token]:
    kept: list[Token] = []
    for token in tokens:
        is_synonym = token.kind == "word" and token.text in synonyms
        kept.append(token.made("atom", synonyms[token.text]) if is_synonym else token)
        if token.kind not in ("]", ",", "_", "*", "}"):  # no pattern below ends otherwise
            continue
        tail = pattern_of(kept[-5:])
        if tail.endswith(("_]", "_,")):  # Mathematica's a[n_]
            del kept[-2]
        elif tail.endswith("{x}_") and (kept[-3].kind == "atom" or len(kept[-3].text) == 1):  # {F}_n
            kept[-4:] = [kept[-3], kept[-1]]
        elif tail.endswith(("^*", "^{*}")):  # alpha^* is a name
            size = 3 if tail.endswith("*") else 5
            if tail[-size:][0] != "x" or (len(kept) > size and kept[-size - 1].kind in "_^"):
                raise error("a star can only be part of a name; the conjugate is conj(...)", token.at)
            kept[-size:] = [kept[-size].made("atom", kept[-size].text + "_star")]
    return _without_braced_head(kept)


def _without_braced_head(tokens: list[Token]) -> list[Token]:
    """{F_n} = ... defines F_n. The braces of {n \\choose 2} are needed."""
    end = group_end(tokens, 0)
    if end >= len(tokens) or (tokens[0].kind, tokens[end].kind) != ("{", "="):
        return tokens
    inside = tokens[1 : end - 1]
    return tokens if len(split(inside, "choose", "over", ",")) > 1 else inside + tokens[end:]
