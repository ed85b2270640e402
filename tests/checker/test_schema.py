import json

import jsonschema
import msgspec
import pytest

from divrec_verify import InputError, check
from divrec_verify.checker import schema

from support import EXAMPLES, ROOT, example

TEXT = (ROOT / "certificates/diagonal.cert.json").read_text()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 2', "version 2 is newer"),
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


def test_the_published_schema_is_the_readers():
    published = json.loads((ROOT / "docs/certificate.schema.json").read_text())
    assert published.pop("$schema") == "https://json-schema.org/draft/2020-12/schema"
    assert published == msgspec.json.schema(schema.Certificate)
    validator = jsonschema.Draft202012Validator(published)
    for name in EXAMPLES:
        validator.validate(example(name))
    assert not validator.is_valid({**example("diagonal"), "comment": ""})
