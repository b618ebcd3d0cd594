"""Turns a `Content` into the bytes of a file. Writers compute nothing, and the same content gives the same bytes."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from traceable.errors import InputError
from traceable.writers.options import Options

if TYPE_CHECKING:
    from traceable.report.content import Content

__all__ = ["FORMATS", "Options", "write"]

_MODULES = {"text": "text", "md": "markdown", "html": "html", "pdf": "pdf", "docx": "word"}
FORMATS = tuple(_MODULES)


def write(content: Content, format: str, options: Options = Options()) -> bytes:  # noqa: B008 (it is frozen)
    if format not in _MODULES:
        raise InputError(f"format: {format!r} is not known; choose one of {', '.join(FORMATS)}")
    data: bytes = import_module(f"{__name__}.{_MODULES[format]}").write(content, options)
    return data
