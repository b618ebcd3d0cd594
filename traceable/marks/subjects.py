"""What a mark is given to: a formula, table or default under one citation, in one form."""

import hashlib
from dataclasses import dataclass
from functools import cache

from traceable.registry.document import Document
from traceable.registry.entries import Entry, Formula
from traceable.registry.items import Item, Kind, items_of

DIGITS = 16


@dataclass(frozen=True, eq=False)
class Subject:
    document: Document
    item: Item
    digest: str

    @property
    def citation(self) -> str:
        return str(self.item.citation)

    @property
    def symbols(self) -> str:
        """Those that it defines, or else those that it checks."""
        return ", ".join(self.item.defines or dict.fromkeys(entry.symbol for entry in self.item.entries))

    def is_at(self, citation: str, symbols: str) -> bool:
        """What has no number is told from the rest of its clause by its symbols."""
        return citation == self.citation and (bool(self.item.citation.number) or symbols == self.symbols)


@cache
def subjects(document: Document) -> dict[str, Subject]:
    """By their digests, in the order of the catalogue."""
    found = (Subject(document, each, _digest(document, each)) for each in items_of(document) if each.kind != Kind.LIMIT)
    return {subject.digest: subject for subject in found}


def _digest(document: Document, item: Item) -> str:
    """Filled-in checklists depend on every detail: a change here voids all their marks."""
    citation = item.citation
    place = (citation.standard, citation.clause, citation.table, citation.number, item.scope)
    units = sorted(f"{name} {document.symbols[name].unit}" for name in item.symbols)
    text = "\n".join((*place, *sorted(map(_form, item.entries)), *units))
    return hashlib.sha256(text.encode()).hexdigest()[:DIGITS]


def _form(entry: Entry) -> str:
    if isinstance(entry, Formula):
        return f"{entry.digest} {entry.is_default} {entry.prevails}"
    return "".join("|".join((entry.symbol, entry.source, *entry.when, entry.severity.value)).split())
