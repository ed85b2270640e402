"""For coherent forgeries. Each must be rejected by the obligation that it breaks, at the right place."""

from divrec_verify import check

ZERO, ONE, I, J, K = (["1" if m == a else "0" for m in range(4)] for a in range(-1, 4))
CLASS = "$.solution.classes[0]"


def rejected(document, obligation, place, found=""):
    result = check(document)
    assert (result.verdict, bool(result), result.formula) == ("invalid", False, None)
    assert (result.rejection["obligation"], result.rejection["place"].split(" (")[0]) == (obligation, place)
    assert found in result.rejection["found"]
    assert (result.obligations[-1].name, result.obligations[-1].outcome) == (obligation, "fails")
    return result.rejection


def first_class(document):
    return document["solution"]["classes"][0]
