"""One item of the catalogue as a step with a box for the reviewer's mark."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from traceable.algebra.tree import Node
from traceable.marks.review import Standing
from traceable.registry.entries import Check, Entry, Formula, Severity
from traceable.registry.items import Item, Kind
from traceable.registry.provenance import Provenance
from traceable.report import marks, sources
from traceable.report.content import Column, Equation, Math, Paragraph, Row, Step, Strong, Table, Text
from traceable.report.maths import joined
from traceable.review.links import Links
from traceable.review.substitution import working
from traceable.review.worked import Workings
from traceable.units.unit import shown

Part: TypeAlias = Equation | Paragraph | Table

_CONSEQUENCES = {
    Severity.NOTE: "The sheet says: “{}”",
    Severity.WARNING: "Otherwise the sheet warns: “{}”",
    Severity.REQUIREMENT: "Otherwise the verdict is “fail”.",
    Severity.VOID: "Elsewhere there is no value, and the sheet prints “{}”.",
}
_REFUSED = "Otherwise the case is refused: “{}”"


@dataclass(frozen=True)
class Entries:
    links: Links
    workings: Workings
    standings: Mapping[Item, Standing]
    told: str = ""  # a reason for borrowing that the heading above has given

    def step(self, item: Item) -> Step:
        document = self.links.document
        is_list = item.kind in (Kind.TABLE, Kind.PRESET)
        body = [*(self._rows(item) if is_list else self._variants(item))]
        if item.kind is Kind.FORMULA or (item.kind is Kind.RELATION and item.uses):
            body.append(self._symbols(item))
        if item.defines and not item.scope:
            body.append(Paragraph((Strong("Used by "), *(self.links.users(item) or ("no other entry",)), ".")))
        if item in self.standings:
            body += marks.said(self.standings[item])
        margin = sources.margin(document, item.entries)
        margin += (item.provenance.value,) if item.provenance is Provenance.PRINTED else ()
        return Step(self.links.anchor(item), item.number, self._title(item), margin, tuple(body), review_box=True)

    def _title(self, item: Item) -> Text:
        document = self.links.document
        if item.scope:
            return (Strong(document.subcalculations[item.scope].title),)
        if isinstance(check := item.entries[0], Check) and check.severity is Severity.VOID:
            return (Strong(f"{document.symbols[check.symbol].title}: where it has a value"),)
        titles = dict.fromkeys(document.symbols[name].title for name in item.defines)
        return (Strong("; ".join(titles) or item.title),)

    def _variants(self, item: Item) -> Iterator[Part]:
        """What unnumbered variants have in common is said once, after the last."""
        is_alike = item.kind is not Kind.FORMULA and len({entry.origin for entry in item.entries}) == 1
        for rank, variant in enumerate(item.variants, 1):
            entry = variant[0]
            if item.kind is Kind.FORMULA and len(item.variants) > 1:
                yield Paragraph((Strong(f"Form {rank} of {len(item.variants)}"),))
            yield from self._statement(variant)
            if not is_alike:
                yield from self._provenance(variant[:1] if item.kind is Kind.FORMULA else variant)
            if item.kind is Kind.FORMULA:
                yield from self._proof([entry])
            if self.workings.is_due(item, entry):
                yield from working(self.workings.find(variant))
        if is_alike:
            yield from self._provenance(item.entries)
        if item.kind is not Kind.FORMULA:
            yield from self._proof(item.entries)

    def _statement(self, variant: list[Entry]) -> Iterator[Part]:
        entry, dressed = variant[0], self.links.notation.dressed
        conditions = [text for text in dict.fromkeys(map(self._condition, variant)) if text]
        if isinstance(entry, Formula):
            left, *right = map(dressed, entry.equation.operands)
            yield Equation(left, tuple(right))
            yield from (Paragraph(("or " if index else "", *text)) for index, text in enumerate(conditions))
            return
        checked = joined([self.links.symbol(name) for name in dict.fromkeys(each.symbol for each in variant)])
        where = (part for text in conditions for part in (", ", *text))
        if entry.holds is None:
            yield Paragraph(("Concerns ", *checked, *where, ". ", _consequence(entry)))
        else:
            yield Paragraph((Math(dressed(entry.holds)), " must hold", *where, "."))
            yield Paragraph(("Examined with ", *checked, ". ", _consequence(entry)))

    def _condition(self, entry: Entry) -> Text:
        condition = sources.condition(entry)
        text: Text = () if condition is None else ("if ", Math(self.links.notation.dressed(condition)))
        if isinstance(entry, Formula) and entry.is_fallback:
            return (*text, " and no other formula applies") if text else ("in all other cases",)
        return text

    def _rows(self, item: Item) -> Iterator[Part]:
        """Rows of different origins stand in tables of their own, so that each note says which it is about."""

        def row(formula: Formula) -> Row:
            about = (self.links.document.symbols[formula.symbol].title,) if item.scope else self._condition(formula)
            return Row((about, (Math(self.links.notation.dressed(formula.equation)),)))

        columns = (Column(("Quantity" if item.scope else "Condition",), 3), Column(("Value",), 2))
        for origin in dict.fromkeys(entry.origin for entry in item.entries):
            formulas = [entry for entry in item.entries if isinstance(entry, Formula) and entry.origin == origin]
            yield Table(columns, tuple(map(row, formulas)))
            yield from self._provenance(formulas)
        yield from self._proof(item.entries)

    def _provenance(self, entries: Iterable[Entry]) -> Iterator[Paragraph]:
        for origin, entry in {entry.origin: entry for entry in entries}.items():
            if origin.note != self.told and (reading := sources.reading(self.links.document, entry)):
                is_doubtful = origin.provenance in (Provenance.CORRECTED, Provenance.SECOND_HAND)
                lead = Strong(f"{origin.provenance.value.capitalize()}. ")
                yield Paragraph((lead, *reading), "warning" if is_doubtful else "plain")

    def _proof(self, entries: Iterable[Entry]) -> Iterator[Paragraph]:
        by_kind: dict[str, dict[tuple[str | Node, ...], None]] = {}
        for proof in map(self.links.index.proof, entries):
            by_kind.setdefault(proof.kind, {})[proof.phrase] = None
        for kind, phrases in by_kind.items():
            said = phrases if kind != "coherent" or len(phrases) < 3 else ()
            text = joined([tuple(map(self._dressed, phrase)) for phrase in said], " ")
            yield Paragraph((Strong(f"Unit proof: {kind}. "), *text), "fail" if kind == "failed" else "plain")

    def _dressed(self, part: str | Node) -> str | Math:
        return part if isinstance(part, str) else Math(self.links.notation.dressed(part))

    def _symbols(self, item: Item) -> Table:
        def row(name: str) -> Row:
            symbol = self.links.document.symbols[name]
            origin = ("this entry",) if name in item.defines else self.links.origin(name)
            return Row(((self.links.symbol(name),), (symbol.title,), (shown(symbol.unit) or "–",), origin))

        widths = {"Symbol": 1.5, "Meaning": 4.6, "Unit": 1.5, "From": 2.4}
        columns = tuple(Column((heading,), width) for heading, width in widths.items())
        return Table(columns, tuple(map(row, item.symbols)))


def _consequence(check: Check) -> str:
    return _CONSEQUENCES.get(check.severity, _REFUSED).format(re.sub(r"\{\w+\}", "…", check.message))
