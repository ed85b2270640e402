"""The parse tables are Lark's, and our parser builds from them what Lark's own would."""

import lark
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lark.lexer import Lexer, PatternStr

from divrec_verify import InputError, verify
from divrec_verify.base.lalr_parser import END, Parser, Unexpected, word

from tables import PACKAGE, table

GRAMMARS = sorted(PACKAGE.glob("*/*.lark"))


class Given(Lexer):
    def __init__(self, _):
        pass

    def lex(self, tokens):
        return iter(tokens)


class Trees:
    def __getattr__(self, name):
        return lambda *children: lark.Tree(name, list(children))


@pytest.mark.parametrize("grammar", GRAMMARS, ids=lambda path: path.stem)
def test_the_table_is_current(grammar):
    assert grammar.with_suffix(".json").read_text() == table(grammar)


@pytest.mark.parametrize("grammar", GRAMMARS, ids=lambda path: path.stem)
def test_random_sentences_and_near_misses(grammar):
    theirs, ours = (
        lark.Lark(grammar.read_text(), parser="lalr", lexer=Given),
        Parser(grammar, grammar.stem, Trees()),
    )
    literals = {t.name: t.pattern.value for t in theirs.terminals if isinstance(t.pattern, PatternStr)}

    @settings(max_examples=60)
    @given(st.randoms(use_true_random=True))
    def compare(random):
        state, kinds = theirs.parse_interactive([]), []
        for _ in range(random.randrange(1, 30)):
            if choices := sorted(state.accepts() - {END}):
                kinds.append(random.choice(choices))
                state.feed_token(lark.Token(kinds[-1], ""))
        for length in range(1, len(kinds) + 1):
            words = [
                word(literals.get(kind, kind), str(m), (0, 0))
                for m, kind in enumerate([*kinds[:length], END])
            ]
            try:
                expected = theirs.parse([lark.Token(kind, str(m)) for m, kind in enumerate(kinds[:length])])
            except lark.UnexpectedToken:
                with pytest.raises(Unexpected):
                    ours.parse(words)
            else:
                assert ours.parse(words) == expected

    compare()


@pytest.mark.parametrize(
    "text",
    [
        "algebra quaternion(-1 - fibonacci(3), -1)",
        "algebra quaternion(c, -1); c = -1 - f(2); f(n) = b(n); b(n+1) = 2*b(n); b(0) = 1",
        "algebra table(x, x*x = 1 + lucas(2))",
        "algebra quaternion(entry([[1, 1], [1, 0]]^-2, 1, 1), -1)",
    ],
)
def test_the_algebra_cannot_rest_on_what_needs_its_basis(text):
    with pytest.raises(InputError, match="the definition of the algebra cannot use"):
        verify(f"{text}; claim fibonacci(100) = 0")
