"""The comparison of two standards, as a reader gets it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict

from traceable.calculation.record import Json, to_json
from traceable.comparison.editions import Editions, Kind, Match
from traceable.comparison.vocabulary import Rule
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

# A formula number that stands for several matches counts under the first of their kinds.
_MEANINGS: dict[Kind, str] = {
    "differs": "With another constant, factor or form",
    "other conditions": "Algebraically the same, under other conditions",
    "dropped": "Only in {0}",
    "new": "Only in {1}",
    "borrowed": "Not compared, since the other standard borrows them",
    "same": "Algebraically the same, under the same conditions",
}
_HEADINGS: dict[Kind, str] = {
    "differs": "Formulae that differ",
    "other conditions": "The same formulae under other conditions",
    "dropped": "Only in {0}",
    "new": "Only in {1}",
}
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
        counts = (f"{kind} {self._counts(0 if kind == 'dropped' else 1)[kind]}" for kind in _MEANINGS)
        return f"{' → '.join(self.standards)}, in formula numbers: {', '.join(counts)}"

    def _of_kind(self, kind: Kind) -> list[Match]:
        return [match for match in self.matches if match.kind == kind]

    def _counts(self, side: int) -> Counter[Kind]:
        kinds: dict[str, Kind] = {}
        for kind in _MEANINGS:
            for citation in (each for match in self._of_kind(kind) for each in (match.first, match.second)[side]):
                if citation.number and citation.standard == self.standards[side]:
                    kinds.setdefault(citation.number, kind)
        return Counter(kinds.values())

    def _json(self, style: Style) -> str:
        def data(match: Match) -> Json:
            first, second = (list(map(_rule_data, rules)) for rules in match._sides)
            told = {"kind": match.kind, "symbols": match.symbols, "differences": match.differences}
            return told | {"first": first, "second": second}

        return to_json({"standards": self.standards, "matches": list(map(data, self.matches))})

    def _content(self, format: str, style: Style) -> Content:
        fields = (("First", self.standards[0]), ("Second", self.standards[1]), ("Program", f"traceable {VERSION}"))
        title = TitleBlock(" and ".join(self.standards), "Comparison of formulae", "", "", fields, ())
        return Content(title, tuple(self._summary()), tuple(self._sections()))

    def _summary(self) -> Iterator[Block]:
        editions, counts = self._editions, (self._counts(0), self._counts(1))
        rows = (
            Row(((meaning.format(*editions.labels),), *((str(each[kind] or "–"),) for each in counts)))
            for kind, meaning in _MEANINGS.items()
        )
        columns = (Column(("Numbered formulae",), 3), *(Column((label,), 1, "right") for label in editions.labels))
        yield Table(columns, tuple(rows))
        for label, document, names in zip(editions.labels, editions.documents, editions.auxiliaries, strict=True):
            if document.remark:
                yield Paragraph((Strong(f"{label}: "), document.remark))
            if names:
                symbols = joined([Math(Notation(document).symbol(name)) for name in names])
                yield Paragraph((Strong(f"{label}: "), "Abbreviations written out before comparing: ", *symbols, "."))

    def _sections(self) -> Iterator[Block]:
        for kind, heading in _HEADINGS.items():
            if matches := self._of_kind(kind):
                yield Heading(1, heading.format(*self._editions.labels), kind.replace(" ", "-"))
                yield from self._entries(matches)
        if borrowed := self._of_kind("borrowed"):
            yield Heading(1, "Borrowed", "borrowed")
            yield Paragraph((_BORROWED,))
            yield self._table([match for match in borrowed if not match.differences])
            yield from self._entries([match for match in borrowed if match.differences])
        if same := self._of_kind("same"):
            yield Heading(1, "Formulae that are the same", "same")
            yield self._table(same)

    def _entries(self, matches: list[Match]) -> Iterator[Step]:
        """Formulae whose conditions have all moved in the same way share an entry."""
        groups: dict[object, list[Match]] = {}
        for index, match in enumerate(matches):
            key = (match.symbols, match.differences) if match.kind == "other conditions" else index
            groups.setdefault(key, []).append(match)
        for index, (match, *others) in enumerate(groups.values()):
            anchor = f"{match.kind.replace(' ', '-')}-{index}"
            told = (Paragraph(_capitalised(text), "warning") for text in match._told)
            if others:
                yield Step(anchor, "", self._title(match), (), (*told, self._table([match, *others])))
            else:
                yield Step(anchor, "", self._title(match), self._margin(match), (*told, *self._forms(match)))

    def _title(self, match: Match) -> Text:
        side = 1 if match.second else 0
        rule, document = match._sides[side][0], self._editions.documents[side]
        title = getattr(rule.entry, "title", "") or document.symbols[rule.entry.symbol].title
        lead = "Limit" if rule.is_limit else rule.scope and document.subcalculations[rule.scope].title
        return (f"{lead}: {title}" if lead else title,)

    def _margin(self, match: Match) -> tuple[str, ...]:
        labels, cited = self._editions.labels, self._editions.cited
        return tuple(f"{labels[side]}: {cited(rules)}" for side, rules in enumerate(match._sides) if rules)

    def _forms(self, match: Match) -> Iterator[Paragraph]:
        editions = self._editions
        for side, rules in enumerate(match._sides):
            for rule in rules:
                label = Strong(f"{editions.labels[side]}, {editions.cited([rule])}: ")
                yield Paragraph((label, *editions.printed(rule, side)))

    def _table(self, matches: list[Match]) -> Table:
        """Those that are cited alike share a row."""
        editions = self._editions
        rows: dict[tuple[str, ...], dict[Math, None]] = {}
        for match in matches:
            side = 1 if match.second else 0
            symbols = (
                Math(Notation(editions.documents[side]).symbol(rule.entry.symbol)) for rule in match._sides[side]
            )
            cited = tuple(editions.cited(rules) or "–" for rules in match._sides)
            rows.setdefault(cited, {}).update(dict.fromkeys(symbols))
        columns = (*(Column((label,), 2) for label in editions.labels), Column(("Symbols",), 2.4))
        return Table(columns, tuple(Row(((a,), (b,), joined(list(symbols)))) for (a, b), symbols in rows.items()))


def _rule_data(rule: Rule) -> Json:
    entry = rule.entry
    cited = {"symbol": entry.symbol, **asdict(entry.citation), "provenance": entry.origin.provenance.value}
    return cited | {"formula": " ".join(entry.source.split()), "when": entry.when}


def _capitalised(text: Text) -> Text:
    first = text[0]
    return (first[0].upper() + first[1:], *text[1:]) if isinstance(first, str) else text
