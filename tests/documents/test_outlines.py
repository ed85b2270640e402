import pytest

from divrec_verify.documents.latex import latex_blocks
from divrec_verify.documents.outlines import outline_of
from divrec_verify.documents.sentences import Sentence, sentences


def outlines(text):
    return [outline_of(x) for x in sentences(latex_blocks("a.tex", text)) if isinstance(x, Sentence)]


@pytest.mark.parametrize(
    ("text", "counts"),
    [
        (r"Let $a=1$, i.e. one. Then \[b=2,\] where $c=3$.", [1, 2]),
        ("So\n\n\\[b=2\\]\n\nwhere $c=3$.\n\nAnd $d=4$", [2, 1]),
        (r"So \[b=c.\] Here $c=3$. So $d=4$.", [2, 1]),
    ],
)
def test_where_sentences_end(text, counts):
    assert [len(x.equations) for x in outlines(text)] == counts


@pytest.mark.parametrize(
    ("phrase", "expected"),
    [
        (r"For $n \ge 1$", ["n >= 1"]),
        (r"For all $m, n > 0$", ["m > 0", "n > 0"]),
        ("For every positive integer $n$", ["n >= 1"]),
        ("If $n$ is odd", ["n odd"]),
        (r"For even $n \geq 2$", ["n >= 2", "n even"]),
    ],
)
def test_the_usual_phrases(phrase, expected):
    (outline,) = outlines(rf"{phrase}, we have \[a_n = 1.\]")
    context = outline.context
    assert [" ".join(t.text for t in x.clause[1:]) for x in context.conditions] == expected
    assert all(x.letters for x in context.conditions)
    assert (context.unread, context.word) == (set(), "")


@pytest.mark.parametrize(
    "phrase", ["If $n$ is a square", r"For $3 \mid n$", "For $n$ beyond ten", "For $n=2k$"]
)
def test_other_phrases_leave_a_mark(phrase):
    (outline,) = outlines(rf"{phrase}, we have \[a_n = 1.\]")
    assert "n" in outline.context.unread or "trying" in outline.moods.values()
