"""The comparison of two cases, as a reader gets it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, replace
from itertools import groupby
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

from traceable.algebra.tree import Number
from traceable.calculation import record
from traceable.calculation.figures import DIGITS, figure
from traceable.case.model import LOAD_CASES
from traceable.comparison.cases import Change, Figure, Pairing, Side
from traceable.publication import Publication, Style
from traceable.report.content import (
    Block,
    Code,
    Column,
    Content,
    Heading,
    Math,
    Paragraph,
    Row,
    Strong,
    Table,
    Text,
    TitleBlock,
)
from traceable.verification import wording
from traceable.version import VERSION

_SIDES = ("first", "second")


class Source(NamedTuple):
    name: str
    record: record.Json
    files: Sequence[Path] = ()


class CaseDiff(Publication):
    """The `inputs` that changed, the first steps that depart (`departures`), and the `results` side by side."""

    def __init__(self, first: Source, second: Source) -> None:
        self._compared = first, second
        sides = [
            [Side(each.record, calculation) for calculation in each.record["calculations"]] for each in (first, second)
        ]
        self._ratings = [Pairing(a, b) for a, b in _paired(*sides)]
        self._pairings = [*(Pairing(a, b) for a, b in _own_steps(self._ratings)), *self._ratings]
        self._has_parts = any(side.label for each in sides for side in each)
        inputs = [change for each in self._pairings for change in each.inputs]
        self.inputs: tuple[Change, ...] = tuple(_once(inputs) if self._has_parts else inputs)
        self.departures: tuple[Change, ...] = tuple(change for each in self._pairings for change in each.departures)
        self.results: tuple[Change, ...] = tuple(change for each in self._ratings for change in each.results())
        self.remarks: tuple[str, ...] = tuple(self._remarks(sides))

    def __repr__(self) -> str:
        inputs = ", ".join(dict.fromkeys(change.name for change in self.inputs)) or "none"
        headlines = (next(pairing.results()) for pairing in self._ratings)
        results = (f"{_placed(each)}: {_short(each.first)} → {_short(each.second)}" for each in headlines)
        return f"Changed inputs: {inputs}. {', '.join(results)}"

    def _remarks(self, sides: list[list[Side]]) -> Iterator[str]:
        paired = {side for pairing in self._pairings for side in (pairing.first, pairing.second)}
        for label, source, own in zip(_SIDES, self._compared, sides, strict=True):
            places = {side.label for side in own if side in paired}
            alone = (side for side in own if side not in paired)
            told = (f"is rated to {side.standard}" if side.label in places else f"has {side.label}" for side in alone)
            yield from (f"Only the {label} {each}." for each in dict.fromkeys(told))
            if set(record.checksums(source.record).split()) != set(source.record["checksums"].split()):
                yield f"The {label} does not match its checksums. `traceable verify` names what was altered."
        yield from _of_load_cases(*(source.record for source in self._compared))
        a, b = (source.record.get("review", {}) for source in self._compared)
        if changed := [mark["citation"] for digest, mark in (a | b).items() if a.get(digest) != b.get(digest)]:
            yield f"Review marks that are not the same in both: {len(changed)}, for {wording.some(changed, 5)}."

    def _sources(self) -> list[Path]:
        return [path for source in self._compared for path in source.files]

    def _json(self, style: Style) -> str:
        parts = {"inputs": self.inputs, "departures": self.departures, "results": self.results}
        data = {name: list(map(asdict, changes)) for name, changes in parts.items()}
        return record.to_json({"compared": [each.name for each in self._compared], **data, "remarks": self.remarks})

    def _content(self, format: str, style: Style) -> Content:
        fields = [
            (label.capitalize(), _described(source)) for label, source in zip(_SIDES, self._compared, strict=True)
        ]
        title = " and ".join(source.name for source in self._compared)
        block = TitleBlock(
            title, "Comparison of calculations", "", "", (*fields, ("Program", f"traceable {VERSION}")), ()
        )
        remarks = (Paragraph((remark,), "warning") for remark in self.remarks)
        shown = [each for each in self._pairings if not self._has_parts or each.inputs or each.departures]
        chapters = (part for index, pairing in enumerate(shown) for part in self._chapter(pairing, index))
        return Content(block, (*remarks, *(self._overview() if self._has_parts else ()), *chapters), ())

    def _overview(self) -> Iterator[Block]:
        """Of a case with parts. Chapters follow for those calculations alone in which something departs."""
        yield Heading(1, "Inputs that changed", "inputs")
        yield _inputs(self.inputs)
        yield Heading(1, "Effect on the results", "results")
        rows: list[Change] = []
        for pairing in self._ratings:
            headline, *others = pairing.results()
            shown = (headline, *(e for e in others if e.name in ("load case", "verdict") and e.first != e.second))
            rows += (replace(each, name=_placed(each), remark="") for each in shown)
        yield _table("Result", rows)

    def _chapter(self, pairing: Pairing, index: int) -> Iterator[Block]:
        level = 1 + (len(self._pairings) > 1 or self._has_parts)
        if level > 1:
            titles = (", ".join(filter(None, (side.label, side.standard))) for side in (pairing.first, pairing.second))
            yield Heading(1, " → ".join(dict.fromkeys(titles)), f"s{index}")
        if not self._has_parts:
            yield Heading(level, "Inputs that changed", f"s{index}-inputs")
            yield _inputs(pairing.inputs)
        yield Heading(level, "First steps that depart", f"s{index}-steps")
        yield _table("Step", pairing.departures) if pairing.departures else Paragraph(("None.",))
        if pairing.followers:
            yield Paragraph((f"Further steps that depart because of these: {pairing.followers}.",))
        if pairing in self._ratings:
            yield Heading(level, "Effect on the result", f"s{index}-result")
            yield _table("Result", list(pairing.results()))
        for side, message in pairing.warnings():
            yield Paragraph((Strong(f"Only the {_SIDES[side]} warns: "), message), "warning")


def _paired(first: list[Side], second: list[Side]) -> list[tuple[Side, Side]]:
    """In each place by standard, and then by subject. Cases that share neither still have inputs to compare.

    Where no place has the same name in both, as where one case has no parts, their order counts.
    """
    ours, theirs = (list(dict.fromkeys(side.label for side in each)) for each in (first, second))
    renamed = dict(zip(ours, theirs, strict=True)) if len(ours) == len(theirs) and not {*ours} & {*theirs} else {}
    pairs: dict[Side, Side] = {}
    for key in (attrgetter("standard"), attrgetter("subject")):
        for b in (each for each in second if each not in pairs):
            there = (a for a in first if renamed.get(a.label, a.label) == b.label)
            if a := next((a for a in there if a not in pairs.values() and key(a) == key(b)), None):
                pairs[b] = a
    return [(pairs[b], b) for b in second if b in pairs] or [(first[0], second[0])]


def _own_steps(ratings: Sequence[Pairing]) -> Iterator[tuple[Side, Side]]:
    """Those of each part that both have, in the load cases of its first rating."""

    def behind(side: Side) -> Side | None:
        parts = (Side(side.record, each) for each in side.record.get(record.PARTS, ()))
        return next((each for each in parts if (each.label, each.load_case) == (side.part, side.load_case)), None)

    for _, group in groupby(ratings, attrgetter("second.part")):
        pairing = next(group)
        if (a := behind(pairing.first)) and (b := behind(pairing.second)):
            yield a, b


def _once(inputs: Iterable[Change]) -> list[Change]:
    """An entry reaches several calculations."""
    found: dict[tuple[str, Figure, Figure], Change] = {}
    for each in inputs:
        found.setdefault((each.name, each.first, each.second), each)
    return list(found.values())


def _of_load_cases(first: record.Json, second: record.Json) -> Iterator[str]:
    """A calculation shows only the row that governs it."""

    def rows(data: record.Json) -> dict[str, set[tuple[str, ...]]]:
        table = data.get(LOAD_CASES, {"names": [], "columns": []})
        columns = [[(each["heading"], cell) for cell in each["cells"]] for each in table["columns"]]
        return {name: set(cells) for name, *cells in zip(table["names"], *columns, strict=False)}

    a, b = rows(first), rows(second)
    kinds = {
        "that only the first has": [name for name in a if name not in b],
        "that only the second has": [name for name in b if name not in a],
        "that are written otherwise in the second": [name for name in b if a.get(name, b[name]) != b[name]],
    }
    yield from (f"Load cases {kind}: {wording.some(names, 8)}." for kind, names in kinds.items() if names)


def _placed(change: Change) -> str:
    return ".".join(filter(None, (change.place, change.name)))


def _inputs(changes: Sequence[Change]) -> Block:
    return _table("Input", changes) if changes else Paragraph(("None: they have the same values.",))


def _described(source: Source) -> str:
    standards = ", ".join(dict.fromkeys(each["standard"] for each in source.record["calculations"]))
    version = source.record["program"]["version"]
    return f"{source.name}: {standards}{f', computed by version {version}' * (version != VERSION)}"


def _table(heading: str, changes: Sequence[Change]) -> Table:
    has_remarks = any(change.remark for change in changes)

    def row(change: Change) -> Row:
        digits = _telling_digits(change)
        name = (Code(change.name), *([f" at {change.point}"] if change.point else ()))
        figures = (_figure(each, change.unit, digits) for each in (change.first, change.second))
        return Row((name, *figures, _amount(change), *([(change.remark,)] if has_remarks else ())))

    columns = (Column((heading,), 2.4), *(Column((title,), 2, "right") for title in ("First", "Second")))
    columns += (Column(("Change",), 1.4, "right"), *([Column(("Why",), 4)] if has_remarks else ()))
    return Table(columns, tuple(map(row, changes)))


def _telling_digits(change: Change) -> int:
    a, b = change.first, change.second
    if not isinstance(a, float) or not isinstance(b, float):
        return DIGITS
    return next((digits for digits in range(DIGITS, 11) if figure(a, digits) != figure(b, digits)), DIGITS)


def _figure(value: Figure, unit: str, digits: int) -> Text:
    if isinstance(value, float):
        return (Math(Number(figure(value, digits), unit)),)
    return (Code(value[:19]),) if value and value.startswith("sha256:") else (value or "–",)


def _amount(change: Change) -> Text:
    a, b = change.first, change.second
    if not isinstance(a, float) or not isinstance(b, float) or figure(a, 10) == figure(b, 10):
        return ()
    amount, unit = (b - a, change.unit.replace("°C", "K")) if change.percent is None else (change.percent, "%")
    return ("+" * (amount > 0), Math(Number(figure(amount, 3), unit))) if abs(amount) < 1e300 else ()


def _short(value: Figure) -> str:
    return figure(value, 4) if isinstance(value, float) else value or "none"
