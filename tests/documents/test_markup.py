import pytest

from divrec_verify import InputError
from divrec_verify.documents.blocks import Boundary, Comment, Math
from divrec_verify.documents.latex import latex_blocks
from divrec_verify.documents.markdown import markdown_blocks


def mathematics(blocks):
    found = (x for x in blocks if isinstance(x, Math))
    return [(x.spot.line, x.is_display, x.label_at(x.spot.line)) for x in found]


def test_every_kind_of_display():
    text = r"""$a$ \(b\)
$$c$$ \[d \tag{7}\]
\begin{equation}
  e \label{x} \tag{8}
\end{equation}
\begin{alignat}{2} f &= 1 \label{y} \\
  g &= 2 \nonumber \\
  &\quad + 3 \label{z} \end{alignat}"""
    assert mathematics(latex_blocks("a.tex", text)) == [
        (1, False, ""),
        (1, False, ""),
        (2, True, ""),
        (2, True, "7"),
        (4, True, "x"),
        (6, True, "y"),
        (7, True, "z"),
    ]


def test_the_rows_of_a_matrix_stay_together():
    (found,) = latex_blocks("a.tex", r"\[A = \begin{pmatrix} a = 1 \\ b = 2 \end{pmatrix}\]")
    assert found.text.endswith(r"\end{pmatrix}")


def test_environments_are_known_by_their_titles():
    text = r"\newtheorem{zz}{Example}\begin{zz}\end{zz}\begin{proof}\end{proof}\begin{odd}\end{odd}"
    opened = [x.role for x in latex_blocks("a.tex", text) if isinstance(x, Boundary) and x.kind == "open"]
    assert opened == ["example", "proof", "theorem"]


def test_only_comments_that_steer_are_kept():
    blocks = latex_blocks("a.tex", "% $x = 1$\n\\begin{document}\n% divrec: skip\n")
    assert [(x.text, x.spot.line) for x in blocks if isinstance(x, Comment | Math)] == [("skip", 3)]


def test_ill_formed_latex_is_refused_with_its_line():
    with pytest.raises(InputError, match="not well-formed") as caught:
        latex_blocks("a.tex", "\n\\begin{proof}\n\\end{lemma}")
    assert caught.value.line == 3


def test_markdown():
    text = "Not `$x$`, nor $3 or $4,\nbut $a$.\n\n$$\nb\n$$ (9)\n\n"
    text += "```\n$$c$$\n```\n\n```math\nd\n```\n\n<!-- divrec: skip -->"
    blocks = markdown_blocks("a.md", text)
    assert mathematics(blocks) == [(2, False, ""), (5, True, "9"), (13, True, "")]
    assert [(x.text, x.spot.line) for x in blocks if isinstance(x, Comment)] == [("skip", 16)]


def test_a_display_that_markdown_hides_is_reported():
    (gap,) = markdown_blocks("a.md", "<div>\n$$x = 1$$\n</div>")
    assert (gap.is_gap, gap.spot.line) == (True, 2)
