"""Looks up the items of a document."""

from collections import defaultdict

from traceable.proof import Proof, prove
from traceable.registry.document import Document
from traceable.registry.entries import Entry, Formula
from traceable.registry.items import Item, items_of


class Index:
    """The items of a document, which of them define and use each symbol, and their unit proofs."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.items = [item for item in items_of(document) if item.entries[0] not in document.included]
        self.included: dict[str, dict[str, None]] = defaultdict(dict)  # symbol → the other documents that define it
        for entry, source in document.included.items():
            if isinstance(entry, Formula):
                self.included[entry.symbol][source] = None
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
        return item.source(self.document)
