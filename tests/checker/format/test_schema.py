import json

import jsonschema
import msgspec
import pytest

from divrec_verify import InputError, check
from divrec_verify.checker.format import schema, schema2

from support import EXAMPLES, ROOT, example

TEXT = (ROOT / "certificates/diagonal.cert.json").read_text()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 3', "version 3 is newer"),
        ('"version": 1', '"version": 0', "$.version"),
        ('"version": 1', '"version": true', "$.version"),
        ('"version": 1', '"version": 1.0', "$.version"),
        ('"version": 1', '"version": 1, "version": 1', "duplicate key 'version'"),
        ('"index": "n"', '"index": "n", "comment": ""', "unknown field `comment`"),
        ('"first": 0', '"first": 0.0', "$.problem.sequences[0].first"),
        ('"first": 0', '"first": NaN', "$.problem.sequences[0].first"),
        ('"first": 0', '"first": ' + "9" * 5000, "must be written as a string"),
        ('["-1","-1"]', '[-1, "-1"]', "$.problem.algebra.constants[0]"),
        ('["-1","-1"]', '["-1.0", "-1"]', "Expected a rational"),
        ('["-1","-1"]', '["-1/0", "-1"]', "no zero denominator"),
        ('["-1","-1"]', '["-1\\n", "-1"]', "Expected a rational"),
        ('"index": "n"', '"index": "n\\n"', "$.problem.index"),
        ('"index": "n"', '"index": "\\ud800"', "not"),
        ('"index": "n"', '"index": "n + 1"', "$.problem.index"),
        ('"index": "n",', '"index": "n"', "not JSON"),
        ("divrec-certificate", "other", "$.format"),
    ],
)
def test_refused(old, new, message):
    assert old in TEXT
    with pytest.raises(InputError) as caught:
        check(TEXT.replace(old, new))
    assert message in str(caught.value)


@pytest.mark.parametrize("data", [b"", b"[]", b"null", b"\xff\xfe\xfd", b"[" * 100_000, b"{}"])
def test_no_certificate_at_all(data):
    with pytest.raises(InputError, match="not"):
        check(data)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_layout_and_encoding_do_not_matter(encoding):
    text = json.dumps(example("octonion"), indent="\t", sort_keys=True).replace("\n", "\r\n")
    assert check(text.encode(encoding)).formula == check(example("octonion")).formula


def test_text_may_keep_its_byte_order_mark():
    assert check("\ufeff" + TEXT)


@pytest.mark.parametrize(
    ("version", "file", "types"), [(1, "certificate", schema), (2, "certificate-2", schema2)]
)
def test_the_published_schema_is_the_readers(version, file, types):
    published = json.loads((ROOT / f"docs/{file}.schema.json").read_text())
    assert published.pop("$schema") == "https://json-schema.org/draft/2020-12/schema"
    assert published == msgspec.json.schema(types.Certificate)
    validator = jsonschema.Draft202012Validator(published)
    for document in map(example, EXAMPLES):
        assert validator.is_valid(document) == (document["version"] == version)
        assert not validator.is_valid({**document, "comment": ""})


@pytest.mark.parametrize("number", ["p+q", "1/2", "p*2", "p^-1", "(p)", "", "p q", "p + -q", "p\n", "0.5"])
def test_a_polynomial_has_one_spelling(number):
    document = example("horadam")
    document["solution"]["sums"][0]["polynomial"][0] = number
    with pytest.raises(InputError, match=r"Expected a polynomial.*sums\[0\].polynomial\[0\]"):
        check(document)
