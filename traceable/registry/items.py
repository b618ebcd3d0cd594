"""A document's entries, gathered into the items that a reviewer ticks off, in the order of the standard."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from functools import cache, cached_property

from traceable.algebra import tree
from traceable.registry.document import Document
from traceable.registry.entries import Check, Entry, Formula
from traceable.registry.provenance import Citation, Provenance, printed_order


class Kind(StrEnum):
    FORMULA = "formula"  # it has a number, in this document or in the one that it comes from
    RELATION = "relation"
    TABLE = "table"
    DEFAULT = "default"
    LIMIT = "limit"
    PRESET = "preset"


@dataclass(frozen=True, eq=False)
class Item:
    kind: Kind
    number: str  # in this document
    entries: tuple[Entry, ...]
    scope: str = ""  # of presets: their sub-calculation

    @property
    def citation(self) -> Citation:
        return self.entries[0].citation

    @property
    def title(self) -> str:
        """Of a limit."""
        return next((entry.title for entry in self.entries if isinstance(entry, Check)), "")

    @property
    def provenance(self) -> Provenance:
        """That of the entry which is furthest from the print."""
        return max((entry.origin.provenance for entry in self.entries), key=list(Provenance).index)

    @cached_property
    def variants(self) -> list[list[Entry]]:
        """The entries that read alike, and differ only in their condition or in the symbol that they are solved for."""
        return _grouped(self.entries, lambda e: (e.source, e.origin, e.message if isinstance(e, Check) else None))

    @cached_property
    def defines(self) -> list[str]:
        return list(dict.fromkeys(entry.symbol for entry in self.entries if isinstance(entry, Formula)))

    @cached_property
    def uses(self) -> list[str]:
        return list(dict.fromkeys(name for entry in self.entries for name in _names(entry)))

    @property
    def symbols(self) -> list[str]:
        return list(dict.fromkeys((*self.defines, *self.uses)))

    def source(self, document: Document) -> str:
        """The other document that it comes from, if any. Presets stay with their sub-calculation."""
        return self.citation.standard if self.citation.standard != document.name and not self.scope else ""


@cache
def items_of(document: Document) -> tuple[Item, ...]:
    def rank(item: Item) -> tuple[object, ...]:
        place = printed_order(item.citation.number or item.citation.clause)
        return bool(item.scope), item.scope, item.source(document), list(Kind).index(item.kind), place

    return tuple(sorted(_items(document), key=rank))


def _items(document: Document) -> Iterator[Item]:
    for entries in _grouped(document.entries, _identity):
        yield Item(_kind(entries), document.number_of(entries[0]), tuple(entries))
    for scope in document.subcalculations.values():
        for entries in _grouped(scope.presets, lambda entry: (entry.citation, entry.origin)):
            yield Item(Kind.PRESET, "", tuple(entries), scope.name)


def _identity(entry: Entry) -> Hashable:
    """What the entries of one item have in common."""
    citation = entry.citation
    if citation.number:
        return citation.standard, citation.number
    if isinstance(entry, Check):
        return citation, entry.source, entry.message
    return citation, entry.symbol, entry.is_default, entry.origin.provenance


def _kind(entries: list[Entry]) -> Kind:
    first = entries[0]
    if first.citation.number:
        return Kind.FORMULA
    if isinstance(first, Check):
        return Kind.LIMIT
    if first.is_default:
        return Kind.DEFAULT
    is_lookup = len(entries) > 1 and all(_is_row(entry) for entry in entries)
    return Kind.TABLE if first.citation.table or is_lookup else Kind.RELATION


def _is_row(entry: Entry) -> bool:
    is_constant = isinstance(entry, Formula) and entry.is_constant
    return is_constant and bool(entry.conditions) and isinstance(entry.conditions[-1], tree.OneOf)


def _names(entry: Entry) -> Iterator[str]:
    own = entry.expression if isinstance(entry, Formula) else entry.holds
    for node in (*([] if own is None else [own]), *entry.conditions):
        yield from (part.name for part in node.walk() if isinstance(part, tree.Name))


def _grouped(entries: Iterable[Entry], key: Callable[[Entry], Hashable]) -> list[list[Entry]]:
    groups: dict[Hashable, list[Entry]] = defaultdict(list)
    for entry in entries:
        groups[key(entry)].append(entry)
    return list(groups.values())
