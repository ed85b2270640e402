"""A name in two faces, as q and a bold q, or phi and varphi, is read as one. Its writer may mean two."""

from .draft import Draft
from .latex import GREEK
from .scanner import Token
from .statements import Statement
from .vocabulary import heads, is_name

_FACES = {"bold": "in bold or with an arrow", "variant": "in its variant form"}


class Faces:
    def __init__(self, statements: list[Statement], draft: Draft) -> None:
        self.draft = draft
        self.defined = _faces([token for s in statements if not s.is_claim for token in s.tokens])

    def mind(self, statement: Statement) -> None:
        """A face that the definitions do not use may be a name that the file forgot to define."""
        faces, doubts = _faces(statement.tokens), self.draft.doubts
        for name, tokens in faces.items():
            defined = self.defined.get(name, {})
            if name in (*self.draft.units, "e", "eps"):
                continue
            if len(tokens) > 1 or (defined and tokens.keys() != defined.keys()):
                is_built_on = not statement.is_claim and all(h[0].text != name for h in heads(statement) if h)
                face, at = max({*tokens, *defined}), max(token.at for token in tokens.values())
                note = f"{name} {_FACES[face]} and the plain {name} are read as one name; write it in one way"
                doubts.mind_unread_rival("face", at, note, is_even=len(tokens) > 1 or is_built_on)
            elif name == "I" and "bold" in tokens and not defined:
                note = "the bold I is read as a square root of -1; write @I for that"
                doubts.mind_unread_rival("face", tokens["bold"].at, note)


def _faces(tokens: list[Token]) -> dict[str, dict[str, Token]]:
    """For each name, a token in each face that it has."""
    found: dict[str, dict[str, Token]] = {}
    for token in filter(is_name, tokens):
        # A letter that is spelled out is in neither form.
        is_spelled_out = token.kind == "word" and token.text in (*GREEK, "eps")
        if not is_spelled_out:
            found.setdefault(token.text, {}).setdefault(token.style if token.style in _FACES else "", token)
    return found
