"""The named limits on input and work, which users can change with `--limit NAME=N`.

docs/reference/limits.md says what each limit counts. The values in force are kept in a context variable, so
they need not be passed from function to function.
"""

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
    """Raised when the input exceeds a limit."""


def current() -> Mapping[str, int]:
    """Return the limits now in force, by name."""
    return _current.get()


def limit(name: str) -> int:
    """Return the value now in force of the limit `name`."""
    return _current.get()[name]


def within(name: str, amount: int, what: str, advice: str = "", at: tuple[int, int] = (0, 0)) -> None:
    """Raise LimitError unless `amount` is at most the limit `name`.

    For the message, `what` names the quantity, `advice` is appended, and `at` is the line and column.
    """
    if amount > limit(name):
        size = str(amount) if amount < 10**18 else "over 10^18"
        past = f"past the limit {name}={limit(name)} (raise it with --limit {name}=N)"
        raise LimitError(f"{what} is {size}, {past}{advice}", *at)


def require_growth(size: int, squarings: int, what: str) -> None:
    """Raise LimitError if a power that is being computed by repeated squaring will exceed the limit `bits`.

    `size` is the current size in bits, `squarings` is the number of squarings still to come, and `what` names
    the power for the message. Once a power is large, each squaring is taken to double it, so that it is
    refused now rather than later. For a small power only the next squaring is counted.
    """
    within("bits", size << (min(squarings, 64) if size > 100_000 else 1), f"the size in bits of {what}")


@contextmanager
def limits(changes: Mapping[str, int] | None) -> Iterator[None]:
    """Run a `with` block under changed limits, given as a mapping from name to value.

    Raises InputError for an unknown name or a bad value. A RecursionError in the block becomes a LimitError.
    """
    if not isinstance(changes, Mapping | None):
        raise InputError("limits must be a mapping, such as {'order': 500}")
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
