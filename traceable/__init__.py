"""Gear rating to ISO standards, with calculation sheets that cite every formula.

The names in `__all__`, and those of `traceable.registry`, are the public API. docs/python.md describes them.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from traceable.errors import DeclarationError, InputError
from traceable.version import VERSION

if TYPE_CHECKING:
    from traceable.case.model import Case
    from traceable.comparison import diff
    from traceable.importers.imported import import_case
    from traceable.result import Result, example, examples, load, run
    from traceable.review import catalogue, check, checklist
    from traceable.variants import batch, solve, sweep
    from traceable.verification import verify

__version__ = VERSION
__all__ = [
    "Case",
    "DeclarationError",
    "InputError",
    "Result",
    "batch",
    "catalogue",
    "check",
    "checklist",
    "diff",
    "example",
    "examples",
    "import_case",
    "load",
    "run",
    "solve",
    "sweep",
    "verify",
]

_HOMES = {
    "case.model": ("Case",),
    "result": ("Result", "example", "examples", "load", "run"),
    "importers.imported": ("import_case",),
    "review": ("catalogue", "check", "checklist"),
    "comparison": ("diff",),
    "verification": ("verify",),
    "variants": ("batch", "solve", "sweep"),
}


def __getattr__(name: str) -> Any:
    """Imports each part on first use, so that a command loads only what it needs."""
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted(__all__)
