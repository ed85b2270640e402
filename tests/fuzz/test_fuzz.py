import json

import pytest
from fuzz import targets
from hypothesis import given, settings
from hypothesis import strategies as st

from support import EXAMPLES, FIBONACCI, ROOT, example

SOUP = r"""n r t i j k l e3 I x F F( F_ a a( a_ 0 1 2 10 0.5 + - * / ^ ( ) [ ] { } [[ ]] , ; = >= -> _ ! .
$ " & : e_ sqrt( conj( norm( sum( root( roots( rootsum( binomial( sphere( Eq( Sum[ \frac \sqrt \sum_ \bar
\hat \mathbf \left \\ \[ \] \begin{pmatrix} \end{pmatrix} \quad claim misprint mended note for all integers
in and algebra param dual element quaternion( cyclic( table( triples( ² ₙ √ α | \| N( ^* ^{(3)}
_{k,n} \cdots ... Sum_{ .. C( G.f.: RSolve[ LinearRecurrence[ Root[ # \over \choose \tag \pmod
floor( cos( oo if odd i^2 split"""
PIECES = SOUP.split()
pieces = st.sampled_from([*PIECES, " ", " ", "\n"])
SEEDS = [path.read_text() for path in sorted(ROOT.glob("certificates/*.rec"))]


@settings(max_examples=1500)
@given(
    st.sampled_from(["", "claim ", FIBONACCI + "claim 1 = ", "claim 1 = 1\n"]),
    st.lists(pieces, max_size=14),
    st.booleans(),
)
def test_token_soup(start, soup, is_spaced):
    targets.language(start + " " * is_spaced + (" " * is_spaced).join(soup))


@pytest.mark.slow
@settings(max_examples=500)
@given(st.sampled_from(SEEDS), st.data())
def test_damaged_files(text, data):
    for _ in range(data.draw(st.integers(1, 2))):
        at = data.draw(st.integers(text.index("\n"), len(text)))
        text = text[:at] + data.draw(pieces | st.just("")) + text[at + data.draw(st.integers(0, 3)) :] + "\n"
    targets.language(text)


MARKUP = r"""$ $ $$ \[ \] \( \) % \def \newcommand \let \x #1 \if \iffalse \else \fi \input \item
\section \label \begin{align} \end{align} \begin{proof} \end{proof} \begin{example} \end{example}
\end{cases} \in \text \ge Let where Then Here be the roots of same recurrence $n$ $a_0=1$
$x$ \[a_n=1\] ``` <!-- --> **"""
marks = pieces | st.sampled_from([*MARKUP.split(), "\n\n", "\n% divrec: ", "<!-- divrec: ", "skip\n"])
DOCUMENTS = [path.read_text() for path in sorted(ROOT.glob("docs/examples/*.*"))]


@settings(max_examples=500)
@given(st.lists(marks, max_size=12), st.lists(pieces, max_size=8), st.lists(pieces, max_size=8))
def test_document_soup(prose, inline, displayed):
    start = "Let $F_0=0$, $F_1=1$, $F_{n+2}=F_{n+1}+F_n$. "
    targets.document(f"{start}{' '.join(prose)} ${' '.join(inline)}=1$ so $$F_n={' '.join(displayed)}$$")


@pytest.mark.slow
@settings(max_examples=150)
@given(st.sampled_from(DOCUMENTS), st.data())
def test_damaged_documents(text, data):
    for _ in range(data.draw(st.integers(1, 3))):
        at = data.draw(st.integers(0, len(text)))
        text = text[:at] + data.draw(marks | st.just("")) + text[at + data.draw(st.integers(0, 3)) :]
    targets.document(text)


@given(st.binary(max_size=60) | st.text(max_size=60))
def test_arbitrary_input(data):
    targets.language(data)
    targets.document(data)
    targets.certificate(data)


values = st.recursive(
    st.none()
    | st.booleans()
    | st.integers()
    | st.floats()
    | st.sampled_from(["0", "1", "-2", "1/3", "n", "", "9" * 50]),
    lambda inner: (
        st.lists(inner, max_size=4)
        | st.dictionaries(st.sampled_from(["rows", "form", "kind"]), inner, max_size=2)
    ),
    max_leaves=8,
)


@settings(max_examples=600)
@given(st.sampled_from(EXAMPLES), values, st.data())
def test_damaged_certificates(name, value, data):
    document = node = example(name)
    for depth in range(data.draw(st.integers(2, 10)), -1, -1):
        key = data.draw(st.sampled_from(sorted(node)[::-1] if isinstance(node, dict) else range(len(node))))
        if not (depth and node[key] and isinstance(node[key], dict | list)):
            break
        node = node[key]
    node[key] = value
    targets.certificate(json.dumps(document))
