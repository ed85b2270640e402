"""Decodes the JSON text of a certificate into the records of `schema.py` or `schema2.py`.

Decoding is strict: unknown or duplicate keys, floats and newer versions of the format are input errors. The
mathematics is checked later.
"""

import json
import re
from typing import Any, NoReturn

import msgspec

from ...base.errors import InputError, brief
from ...base.limits import within
from . import schema2
from .schema import Certificate

VERSION = 2


def read(data: bytes | str) -> Certificate | schema2.Certificate:
    """Return the certificate in this JSON text, or raise InputError. Bytes may be UTF-8, -16 or -32."""
    within("certificate-size", len(data), "the size of the certificate")
    try:
        document = json.loads(
            data.removeprefix("\ufeff") if isinstance(data, str) else data,
            object_pairs_hook=_object,
            parse_int=_integer,
        )
        version = document.get("version") if isinstance(document, dict) else None
        if isinstance(version, int) and version > VERSION:
            raise InputError(f"format version {version} is newer than {VERSION}; upgrade divrec-verify")
        if version == 2:
            return msgspec.convert(document, schema2.Certificate)
        return msgspec.convert(document, Certificate)
    except json.JSONDecodeError as error:
        raise InputError(f"not JSON: {error.msg}", error.lineno, error.colno) from None
    except UnicodeError:
        raise InputError("not JSON: the text is not Unicode") from None
    except RecursionError:
        raise InputError("not a certificate: the JSON is nested too deeply") from None
    except msgspec.ValidationError as error:
        _refuse(str(error))


def _refuse(reason: str) -> NoReturn:
    """Raise an InputError that says why the text is not a certificate.

    Where msgspec's `reason` quotes the regular expression for a number, an example is shown instead.
    """
    if re.search(r"matching regex .\^-\?\(", reason):
        reason = 'Expected a polynomial such as "2*p^2*q - 1"' + re.split(r"\\S\]\)['\"]", reason)[-1]
    elif "matching regex '^-" in reason:
        reason = 'Expected a rational such as "-3/4", with no zero denominator' + reason.rpartition("'")[2]
    raise InputError(f"not a certificate: {brief(reason)}") from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Return the dictionary for the key-value pairs of a JSON object, and refuse a duplicate key."""
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            _refuse(f"duplicate key {key!r}")
        found[key] = value
    return found


def _integer(digits: str) -> int:
    """Return the value of a JSON integer, and refuse one of more than 20 characters."""
    if len(digits) > 20:
        _refuse(f"the number {digits} must be written as a string")
    return int(digits)
