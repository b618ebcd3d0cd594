"""A document's entries, gathered into the items that a reviewer ticks off, in the order of the standard."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from traceable.algebra import tree
from traceable.proof import Proof, prove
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


class Index:
    """The items of a document, which of them define and use each symbol, and their unit proofs."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.items = sorted(self._items(), key=self._rank)
        self.numbered = {item.number: item for item in self.items if item.number}
        self.defining: dict[str, list[Item]] = defaultdict(list)
        self._using: dict[str, list[Item]] = defaultdict(list)
        self._proofs: dict[Entry, Proof] = {}
        for item in self.items:
            for name in () if item.scope else item.defines:
                self.defining[name].append(item)
            for name in item.uses:
                self._using[name].append(item)

    def proof(self, entry: Entry) -> Proof:
        if entry not in self._proofs:
            self._proofs[entry] = prove(self.document, entry)
        return self._proofs[entry]

    def users(self, item: Item) -> list[Item]:
        found = {user for name in item.defines for user in self._using[name]}
        return [user for user in self.items if user in found and user is not item]

    def source(self, item: Item) -> str:
        """The other document that an item comes from, if any. Presets stay with their sub-calculation."""
        return item.citation.standard if item.citation.standard != self.document.name and not item.scope else ""

    def _items(self) -> Iterator[Item]:
        for entries in _grouped(self.document.entries, _identity):
            yield Item(_kind(entries), self.document.number_of(entries[0]), tuple(entries))
        for scope in self.document.subcalculations.values():
            for entries in _grouped(scope.presets, lambda entry: (entry.citation, entry.origin)):
                yield Item(Kind.PRESET, "", tuple(entries), scope.name)

    def _rank(self, item: Item) -> tuple[object, ...]:
        citation = item.citation
        place = printed_order(citation.number or citation.clause)
        return bool(item.scope), item.scope, self.source(item), list(Kind).index(item.kind), place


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
