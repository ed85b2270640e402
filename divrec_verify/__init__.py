"""Solve linear recurrences over division algebras, and verify closed forms, exactly.

The names in ``__all__`` are what a caller imports, and every submodule is private. To read the code, start at
``api/public.py``, which defines the five public functions.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .api.public import check, guess, roots, solve, verify
    from .base.errors import InputError, UndecidedError
    from .results.guesses import Guess
    from .results.root_classes import RootsResult
    from .results.solutions import CheckResult, Solution
    from .results.verdicts import ClaimResult, VerifyResult

__all__ = [
    "CheckResult",
    "ClaimResult",
    "Guess",
    "InputError",
    "RootsResult",
    "Solution",
    "UndecidedError",
    "VerifyResult",
    "check",
    "guess",
    "roots",
    "solve",
    "verify",
]

_DEFINING_MODULES = {"InputError": ".base.errors", "UndecidedError": ".base.errors"}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Import a public name on first use, so that importing the checker does not import the solver."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_DEFINING_MODULES.get(name, ".api.public"), __name__), name)

    def __dir__() -> list[str]:
        return __all__
