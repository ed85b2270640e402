"""Stated limits on input. docs/reference/limits.md says what each one counts."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

from .errors import InputError

FRAMES = 5000  # Python's recursion limit: a chain of definitions takes about ten for each link
DEFAULTS: Mapping[str, int] = {
    "text-size": 300_000,
    "certificate-size": 30_000_000,
    "nesting": 100,
    "order": 256,
    "dimension": 64,
    "field-degree": 256,
    "root-degree": 1024,
    "bits": 20_000_000,
    "generators": 200,
    "work": 30_000_000,
    "smt-ms": 60_000,
}
_current: ContextVar[Mapping[str, int]] = ContextVar("limits", default=DEFAULTS)


class LimitError(InputError):
    """A stated limit was passed."""


def current() -> Mapping[str, int]:
    return _current.get()


def limit(name: str) -> int:
    return _current.get()[name]


def within(name: str, amount: int, what: str, advice: str = "", at: tuple[int, int] = (0, 0)) -> None:
    if amount > limit(name):
        size = str(amount) if amount < 10**18 else "over 10^18"
        past = f"past the limit {name}={limit(name)} (raise it with --limit {name}=N)"
        raise LimitError(f"{what} is {size}, {past}{advice}", *at)


def require_growth(size: int, squarings: int, what: str) -> None:
    """Once a power is large, each squaring doubles it: refuse it now rather than later."""
    within("bits", size << (min(squarings, 64) if size > 100_000 else 1), f"the size in bits of {what}")


@contextmanager
def limits(changes: Mapping[str, int] | None) -> Iterator[None]:
    """Run a block with some limits changed."""
    if not isinstance(changes, Mapping | None):
        raise InputError("limits are a mapping, such as {'order': 500}")
    for name, value in (changes or {}).items():
        if name not in DEFAULTS:
            raise InputError(f"there is no limit {name!r}; the limits are {', '.join(DEFAULTS)}")
        if not isinstance(value, int) or value < 1:
            raise InputError(f"the limit {name} must be a positive integer")
    token = _current.set({**_current.get(), **(changes or {})})
    try:
        yield
    except RecursionError:
        raise LimitError("the definitions are nested too deeply") from None
    finally:
        _current.reset(token)
