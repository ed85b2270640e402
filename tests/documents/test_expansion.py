import pytest

from divrec_verify import InputError
from divrec_verify.documents.expansion import GAP, Expanded
from divrec_verify.documents.macros import UNKNOWN


def expanded(text, file="a.tex"):
    return "".join(Expanded(str(file), text).text.split())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"\newcommand{\f}[2]{#2^#1}\f{ab}c", "c^ab"),
        (r"\newcommand\f[2][n]{#2_#1}\f a\f[m]b", "a_nb_m"),
        (r"\def\f#1{(#1)}\f{\f x}", "((x))"),
        (r"\def\a{1}\let\b\a\def\a{2}\a\b", "21"),
        (r"\def\a{1}{\def\a{2}\a}\a", "{2}1"),
        (r"\def\a{1}{\gdef\a{2}}\a", "{}2"),
        (r"\def\a{1}\providecommand{\a}{2}\a\renewcommand{\a}{3}\a", "13"),
        (r"\DeclareMathOperator{\nr}{N}\nr", r"\operatorname{N}"),
        (r"\newenvironment{e}{\[}{\]}\begin{e}x\end{e}", r"\begin{e}\[x\]\end{e}"),
        (r"\def\f#1.{#1}\f", UNKNOWN),
        (r"\iffalse a\iftrue b\else c\fi\else d\fi e", "de"),
        (r"\newif\ifold\ifold a\fi\oldtrue\ifold b\fi", "b"),
        (r"\ifx\a\b\def\c{1}\else\def\c{2}\fi\c", r"\a\b" + UNKNOWN),
        ("a % b\n\\% c", r"a%\%c"),
        (r"a\verb|$x$|\begin{verbatim}$y$\end{verbatim}b", "a{}{}b"),
        (r"a\end{document}b", "a"),
    ],
)
def test_macros_conditions_and_code(text, expected):
    assert expanded(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        r"\def\a{\a}\a",
        r"\def\a{x\b}\def\b{\a y}\a",
        r"\def\a#1{\a{#1#1}}\a x",
        r"\def\a{xx}"
        + "".join(rf"\def\{'a' * (m + 1)}{{" + ("\\" + "a" * m) * 9 + "}" for m in range(1, 12))
        + "\\"
        + "a" * 12,
    ],
)
def test_expansion_without_end_is_refused(text):
    with pytest.raises(InputError, match="limit"):
        expanded(text)


def test_inputs_keep_their_own_lines(tmp_path):
    (tmp_path / "parts").mkdir()
    (tmp_path / "parts/one.tex").write_text("\n\\x")
    (tmp_path / "own.sty").write_text(r"\def\x{Y}")
    whole = Expanded(str(tmp_path / "a.tex"), "\\usepackage{amsmath,own}\n\\input{parts/one}\nZ")
    assert whole.spot(whole.text.index("Y"))[:2] == (str(tmp_path / "parts/one.tex"), 2)
    assert whole.spot(whole.text.index("Z"))[:2] == (str(tmp_path / "a.tex"), 3)


def test_an_input_that_takes_itself_in(tmp_path):
    (tmp_path / "b.tex").write_text(r"\input{c}")
    (tmp_path / "c.tex").write_text("\n\\input b")
    with pytest.raises(InputError, match="takes itself in") as caught:
        expanded(r"\input{b}", tmp_path / "a.tex")
    assert (caught.value.file, caught.value.line) == (str(tmp_path / "c.tex"), 2)


@pytest.mark.parametrize("name", ["../outside", "link", "missing"])
def test_only_files_below_the_folder_are_read(tmp_path, name):
    (tmp_path / "paper").mkdir()
    (tmp_path / "outside.tex").write_text("OUTSIDE")
    (tmp_path / "paper/link.tex").symlink_to(tmp_path / "outside.tex")
    text = Expanded(str(tmp_path / "paper/a.tex"), rf"\input{{{name}}}").text
    assert text.startswith(GAP)
    assert "OUTSIDE" not in text
