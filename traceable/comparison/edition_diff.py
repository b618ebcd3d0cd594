"""The comparison of two standards, as a reader gets it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import asdict

from traceable.calculation.record import to_json
from traceable.comparison.editions import Editions, Kind, Match
from traceable.publication import Publication, Style
from traceable.registry.document import Document
from traceable.report.content import (
    Block,
    Column,
    Content,
    Heading,
    Math,
    Paragraph,
    Row,
    Step,
    Strong,
    Table,
    Text,
    TitleBlock,
)
from traceable.report.maths import Notation, joined
from traceable.version import VERSION

_KINDS: tuple[Kind, ...] = ("same", "differs", "dropped", "new", "borrowed")
_BORROWED = (
    "Here a standard takes its formulae from another document, and is cited by that one's numbers. "
    "What it prints itself, if anything, is not compared."
)


class EditionDiff(Publication):
    """`matches` holds every formula, table row, default and limit of the two standards."""

    def __init__(self, first: Document, second: Document) -> None:
        self._editions = Editions(first, second)
        self.standards = first.name, second.name
        self.matches: tuple[Match, ...] = tuple(self._editions.matches)

    def __repr__(self) -> str:
        counts = (f"{kind} {self._count(kind, 0 if kind == 'dropped' else 1)}" for kind in _KINDS[:4])
        return f"{' → '.join(self.standards)}, in formula numbers: {', '.join(counts)}"

    def _count(self, kind: Kind, side: int) -> int:
        """A number counts once: as the same only if all that it stands for is."""

        def numbers(*kinds: Kind) -> set[str]:
            citations = (each for m in self.matches if m.kind in kinds for each in (m.first, m.second)[side])
            return {each.number for each in citations if each.number and each.standard == self.standards[side]}

        order: list[Kind] = ["differs", "dropped", "new", "borrowed", "same"]
        return len(numbers(kind) - numbers(*order[: order.index(kind)]))

    def _json(self, style: Style) -> str:
        def data(match: Match) -> dict[str, object]:
            sides = {
                name: [
                    {
                        "symbol": r.entry.symbol,
                        **asdict(r.entry.citation),
                        "provenance": r.entry.origin.provenance.value,
                    }
                    | {"formula": " ".join(r.entry.source.split()), "when": r.entry.when}
                    for r in rules
                ]
                for name, rules in zip(("first", "second"), match._sides, strict=True)
            }
            return {"kind": match.kind, "symbols": match.symbols, "differences": match.differences, **sides}

        return to_json({"standards": self.standards, "matches": list(map(data, self.matches))})

    def _content(self, format: str, style: Style) -> Content:
        fields = (("First", self.standards[0]), ("Second", self.standards[1]), ("Program", f"traceable {VERSION}"))
        title = TitleBlock(" and ".join(self.standards), "Comparison of formulae", "", "", fields, ())
        return Content(title, tuple(self._summary()), tuple(self._sections()))

    def _summary(self) -> Iterator[Block]:
        editions = self._editions
        first, second = editions.labels
        meanings = {
            "same": "Algebraically the same, under the same conditions",
            "differs": "With another constant, factor, form or condition",
            "dropped": f"Only in {first}",
            "new": f"Only in {second}",
            "borrowed": "Not compared, since the other standard borrows them",
        }
        counts = ((meanings[kind], *(str(self._count(kind, side) or "–") for side in (0, 1))) for kind in _KINDS)
        columns = (Column(("Numbered formulae",), 3), *(Column((label,), 1, "right") for label in editions.labels))
        yield Table(columns, tuple(Row(tuple((cell,) for cell in cells)) for cells in counts))
        for side, (label, document) in enumerate(zip(editions.labels, editions.documents, strict=True)):
            if document.remark:
                yield Paragraph((Strong(f"{label}: "), document.remark))
            if names := editions.auxiliaries[side]:
                symbols = joined([Math(Notation(document).symbol(name)) for name in names])
                yield Paragraph((Strong(f"{label}: "), "Written out before comparing: ", *symbols, "."))

    def _sections(self) -> Iterator[Block]:
        first, second = self._editions.labels
        found = {kind: [match for match in self.matches if match.kind == kind] for kind in _KINDS}
        headings = {"differs": "Formulae that differ", "dropped": f"Only in {first}", "new": f"Only in {second}"}
        for kind in _KINDS[1:4]:
            if found[kind]:
                yield Heading(1, headings[kind], kind)
                yield from (self._entry(match, f"{kind}-{index}") for index, match in enumerate(found[kind]))
        if found["borrowed"]:
            yield Heading(1, "Borrowed", "borrowed")
            yield Paragraph((_BORROWED,))
            yield self._table([match for match in found["borrowed"] if not match.differences])
            departing = [match for match in found["borrowed"] if match.differences]
            yield from (self._entry(match, f"borrowed-{index}") for index, match in enumerate(departing))
        if found["same"]:
            yield Heading(1, "Formulae that are the same", "same")
            yield self._table(found["same"])

    def _entry(self, match: Match, anchor: str) -> Step:
        editions = self._editions
        side = 1 if match.second else 0
        rule = match._sides[side][0]
        title = getattr(rule.entry, "title", "") or editions.documents[side].symbols[rule.entry.symbol].title
        if scope := editions.documents[side].subcalculations.get(rule.subject[0]):
            title = f"{scope.title}: {title}"
        forms = [
            Paragraph(
                (Strong(f"{editions.labels[side]}, {editions.cited([rule], side)}: "), *editions.printed(rule, side))
            )
            for side in (0, 1)
            for rule in match._sides[side]
        ]
        told = (Paragraph(_capitalised(text), "warning") for text in match._told)
        margin = (f"{editions.labels[s]}: {editions.cited(match._sides[s], s)}" for s in (0, 1) if match._sides[s])
        return Step(
            anchor, "", (f"Limit: {title}" if rule.subject[0] == "limit" else title,), tuple(margin), (*told, *forms)
        )

    def _table(self, matches: list[Match]) -> Table:
        """Those that are cited alike share a row."""
        editions = self._editions
        rows: dict[tuple[str, ...], dict[Math, None]] = {}
        for match in matches:
            side = 1 if match.second else 0
            symbols = (
                Math(Notation(editions.documents[side]).symbol(rule.entry.symbol)) for rule in match._sides[side]
            )
            cited = tuple(editions.cited(match._sides[side], side) or "–" for side in (0, 1))
            rows.setdefault(cited, {}).update(dict.fromkeys(symbols))
        columns = (*(Column((label,), 2) for label in editions.labels), Column(("Symbols",), 2.4))
        return Table(columns, tuple(Row(((a,), (b,), joined(list(symbols)))) for (a, b), symbols in rows.items()))


def _capitalised(text: Text) -> Text:
    first = text[0]
    return (first[0].upper() + first[1:], *text[1:]) if isinstance(first, str) else text
