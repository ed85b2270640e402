"""Solve linear recurrences over division algebras, and verify closed forms, exactly.

The names in `__all__` are the whole public API. Every submodule is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .api.public import check, roots, solve, verify
    from .base.errors import InputError, UndecidedError
    from .report.results import CheckResult, ClaimResult, RootsResult, Solution, VerifyResult

__all__ = [
    "CheckResult",
    "ClaimResult",
    "InputError",
    "RootsResult",
    "Solution",
    "UndecidedError",
    "VerifyResult",
    "check",
    "roots",
    "solve",
    "verify",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Loaded on first use, so that importing the checker does not import the solver."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        home = ".api.public" if name.islower() else ".base.errors" if "Error" in name else ".report.results"
        return getattr(import_module(home, __name__), name)

    def __dir__() -> list[str]:
        return __all__
