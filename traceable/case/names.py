"""Finds the symbol that a typed name means, among the standards of a case or, failing that, all installed ones."""

from collections.abc import Iterator, Sequence

from traceable.errors import InputError
from traceable.files.toml import LONGEST_WORD
from traceable.registry import discovery
from traceable.registry.document import Document
from traceable.registry.spelling import recognised, suggestion
from traceable.registry.symbols import Symbol


def documents(standards: Sequence[str]) -> Iterator[Document]:
    """Those of the case, and only then the others, which are loaded as they are reached."""
    yield from map(discovery.load, standards)
    yield from (discovery.load(name) for name in discovery.standards() if name not in standards)


def symbol_named(typed: str, standards: Sequence[str], *, elsewhere: bool = True) -> Symbol:
    """A name of another standard is no error, so that a case keeps its inputs when its `standard` changes."""
    if len(typed) > LONGEST_WORD:
        raise InputError("it is far too long for a symbol. Check its quotes.")
    for document in documents(standards) if elsewhere else map(discovery.load, standards):
        if name := recognised(typed, document.symbols):
            return document.symbols[name]
    known = dict.fromkeys(name for standard in standards for name in discovery.load(standard).symbols)
    remedy = suggestion(typed, known) or f' `traceable formulas "{standards[0]}"` lists the symbols.'
    raise InputError(f"no such symbol in {' or '.join(standards)}.{remedy}")
