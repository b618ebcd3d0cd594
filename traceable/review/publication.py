"""The review catalogue."""

from __future__ import annotations

from traceable.calculation.record import to_json
from traceable.errors import InputError
from traceable.publication import Publication, Style
from traceable.registry import discovery
from traceable.report.content import Content, Paragraph, TitleBlock
from traceable.review.data import item_data
from traceable.review.items import Index


def catalogue(standard: str | None = None, number: str | int | None = None) -> Catalogue:
    return Catalogue(standard, number)


class Catalogue(Publication):
    def __init__(self, standard: str | None, number: str | int | None) -> None:
        indexes = [Index(discovery.load(name)) for name in ([standard] if standard else discovery.standards())]
        self._items = [(i, item) for i in indexes for item in i.items if number is None or item.number == str(number)]
        if not self._items:
            raise InputError(f"{standard} has no Formula ({number}).")

    def _json(self, style: Style) -> str:
        return to_json([item_data(*each) for each in self._items])

    def _content(self, format: str, style: Style) -> Content:
        blocks = tuple(Paragraph((f"{item.citation}: {item.entries[0].source}",)) for _, item in self._items)
        return Content(TitleBlock("Formulae", "Review catalogue", "", "", (), ()), (), blocks)
