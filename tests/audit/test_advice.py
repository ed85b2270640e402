"""The comment that an audit suggests for an undecided equation."""

from support import findings

COMMUTING = "We have\n\\[ (A + B)^2 = A^2 + 2AB + B^2 \\]\n"


def test_a_proof_for_numbers_only_suggests_declaring_them():
    (finding,) = findings(COMMUTING)
    assert (finding.verdict, finding.comment) == ("undecided", "% divrec: param A, B")
    settled = findings(f"{finding.comment}\n{COMMUTING}")
    assert [(x.verdict, x.comment) for x in settled] == [("definition", ""), ("proved", "")]
