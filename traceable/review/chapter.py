"""The catalogue of one document, in the order in which it is read."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import count, groupby

from traceable.algebra.tree import Number
from traceable.calculation.figures import figure
from traceable.marks.review import Standing
from traceable.registry.items import Item, Kind
from traceable.registry.provenance import Provenance
from traceable.registry.symbols import Computed, Input, Interval, Symbol
from traceable.report.content import Block, Code, Column, Heading, Math, Paragraph, Row, Table, Text
from traceable.report.maths import joined
from traceable.review.entries import Entries
from traceable.review.links import Links
from traceable.review.worked import Workings
from traceable.units.unit import shown

_HEADINGS = {
    Kind.FORMULA: "Numbered formulae",
    Kind.RELATION: "Relations without a number",
    Kind.TABLE: "Tables",
    Kind.DEFAULT: "Defaults",
    Kind.LIMIT: "Limits and checks",
    Kind.PRESET: "Data of the sub-calculations",
}


class Chapter:
    def __init__(self, links: Links, workings: Workings, standings: Mapping[Item, Standing], level: int = 1) -> None:
        self.links, self.level = links, level
        self.entries = Entries(links, workings, standings)
        self._headings = count(1)

    def blocks(self) -> Iterator[Block]:
        if not self.links.is_whole:
            yield from map(self.entries.step, self.links.shown)
        else:
            for source, group in groupby(self.links.shown, self.links.index.source):
                items = list(group)
                yield from self._borrowed(source, items) if source else self._own(items)
            yield from self._included()
        yield from self._symbols()

    def _heading(self, text: str, below: int = 0) -> Heading:
        return Heading(self.level + below, text, f"{self.links.prefix}part-{next(self._headings)}")

    def _own(self, items: list[Item]) -> Iterator[Block]:
        for kind, of_kind in groupby(items, lambda item: item.kind):
            yield self._heading(_HEADINGS[kind])
            for clause, group in groupby(of_kind, lambda item: item.citation.clause if item.number else ""):
                if clause:
                    yield self._heading(f"{clause} {self.links.document.clauses.get(clause, '')}".strip(), 1)
                yield from map(self.entries.step, group)

    def _borrowed(self, source: str, items: list[Item]) -> Iterator[Block]:
        """The commonest reason is given once, and not with each entry."""
        origins = (entry.origin for item in items for entry in item.entries)
        reasons = Counter(origin.note for origin in origins if origin.provenance is Provenance.BORROWED)
        reason = max(reasons, key=reasons.__getitem__, default="")
        yield self._heading(f"Taken from {source}")
        yield Paragraph((f"The clauses and formula numbers in this part are those of {source}.",))
        if reason:
            yield Paragraph((f"Where an entry that is marked as borrowed gives no other reason: {reason}",))
        for kind, group in groupby(items, lambda item: item.kind):
            yield self._heading(_HEADINGS[kind], 1)
            yield from map(replace(self.entries, told=reason).step, group)

    def _included(self) -> Iterator[Block]:
        if sources := sorted(set(self.links.document.included.values()), reverse=True):
            commands = joined([Code(f'traceable formulas "{source}"') for source in sources])
            yield self._heading("Taken whole from other standards")
            lead = "The table of symbols names the standard that gives each such value. Its entries are unchanged, "
            yield Paragraph((f"{lead}and stand in its own catalogue: ", *commands, "."))

    def _symbols(self) -> Iterator[Block]:
        document = self.links.document
        widths = {"Symbol": 1.5, "Name": 2.3, "Meaning": 3.7, "Unit": 1.5, "Range or choices": 3.1, "From": 1.9}
        columns = tuple(Column((heading,), width) for heading, width in widths.items())
        sections: dict[str, list[Row]] = {}
        for name in self.links.symbols:
            sections.setdefault(document.sections[name] if self.links.is_whole else "", []).append(self._row(name))
        yield self._heading("Symbols")
        yield Paragraph(
            ("A case file uses the names. A value outside its range is refused, and an unusual one warned of.",)
        )
        for section, rows in sections.items():
            yield from [self._heading(section, 1)] if section else []
            yield Table(columns, tuple(rows))

    def _row(self, name: str) -> Row:
        symbol = self.links.document.symbols[name]
        cells = ((self.links.symbol(name),), (Code(name),), (symbol.title,), (shown(symbol.unit) or "–",))
        return Row((*cells, _range(symbol), self.links.origin(name)), self.links.symbols[name])


def _range(symbol: Symbol) -> Text:
    if symbol.choices:
        return joined([Code(word) for word in symbol.choices])
    if isinstance(symbol, Input) and symbol.reader:
        return ("the name of a data file",)
    if isinstance(symbol, Computed):
        return ("found by a numerical procedure",)
    usual = ("; usually ", *_bounds(symbol.usual_interval)) if symbol.usual else ()
    whole: list[Text] = [("whole",)] if symbol.whole else []
    return (*(joined([*whole, *filter(None, [_bounds(symbol.interval)])]) or ("any",)), *usual)


def _bounds(interval: Interval) -> Text:
    low = [Number(figure(interval.low))] if math.isfinite(interval.low) else []
    high = [Number(figure(interval.high))] if math.isfinite(interval.high) else []
    words = (("at least " if interval.low_included else "above "), ("at most " if interval.high_included else "below "))
    bounds: list[Text] = [(word, Math(each)) for word, end in zip(words, (low, high), strict=True) for each in end]
    if len(bounds) == 2 and interval.low_included and interval.high_included:
        bounds = [(Math(low[0]), " to ", Math(high[0]))]
    return joined(bounds)
