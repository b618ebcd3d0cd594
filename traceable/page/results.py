"""The results beside the form: verdicts, margins, and what needs attention. Each value links to its step."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from traceable.calculation.calculation import Calculation
from traceable.calculation.figures import figure
from traceable.calculation.margins import Margin, rounded
from traceable.page.sheet import Sheet
from traceable.report import dossier, expected, plots
from traceable.report.content import Block, Code, Column, Figure, Heading, Math, Row, Table, Text
from traceable.report.prose import prose
from traceable.report.results import TONES, judged, methods
from traceable.units.unit import shown

_SIGNS = {">=": "≥", "<=": "≤"}
_MOST_LOAD_CASES = 200


class Value(NamedTuple):
    symbol: Text
    title: str
    number: str
    unit: str
    anchor: str
    required: str = ""
    is_met: bool | None = None


class Rating(NamedTuple):
    number: int
    calculation: Calculation
    method: Text
    place: Text
    values: list[Value]  # the headline first


def ratings(sheet: Sheet) -> list[Rating]:
    found = []
    for number, calculation in enumerate(sheet.ratings):
        document = calculation.document
        values = [_value(sheet, calculation, name, margin) for name, margin, _ in judged(calculation, document.results)]
        place = sheet.steps[calculation].where(calculation.governing_frame.all_bindings(), 4)
        found.append(Rating(number, calculation, prose(document, ", ".join(methods(calculation))), place, values))
    return found


def parts(sheet: Sheet, chosen: Calculation) -> dict[str, list[Value]]:
    """What each part does, in the load case of the chosen rating."""
    names = sheet.places.scheme.overview if sheet.places.scheme else ()
    return {part: [_value(sheet, each, name) for name in names] for part, each in chosen.parts.items()}


def weakest(sheet: Sheet) -> Calculation | None:
    found = dossier.weakest(sheet.rated) if sheet.places.scheme and len(sheet.rated) > 1 else None
    return found.calculation if found else None


def _value(sheet: Sheet, calculation: Calculation, name: str, margin: Margin | None = None) -> Value:
    symbol, step = calculation.document.symbols[name], calculation.trace.named("", name)
    steps, number = sheet.steps[calculation], float(calculation.frame.value(name).array)
    text = symbol.word(number) if symbol.choices else rounded(calculation, number).replace("-", "−")
    label = (Math(steps.notation({}, "").symbol(name)),)
    value = Value(label, symbol.title, text, shown(symbol.unit), steps.anchor(step))
    if margin is None:
        return value
    bound = f"{_SIGNS.get(margin.relation, margin.relation)} {figure(margin.limit)}" if margin.bound is not None else ""
    return value._replace(required=bound or margin.check.title, is_met=margin.is_met)


def departs(sheet: Sheet) -> bool:
    return any(
        expected.first_departure(steps).tone == "fail" for each, steps in sheet.steps.items() if each.comparisons
    )


def figures(calculation: Calculation) -> list[Figure]:
    """The last leads to the result, and so goes first."""
    return list(plots.figures(calculation))[::-1]


def drawings(sheet: Sheet, calculation: Calculation) -> list[Figure]:
    whole = dossier.diagram(dossier.weakest(sheet.rated), sheet.rated) if sheet.places.scheme else ()
    own = plots.drawings([each for each in sheet.ratings if each.label == calculation.label])
    lead = calculation.label and f"{calculation.label}: "
    return [*whole, *(replace(each, caption=(lead, *each.caption)) for each in own)]


def comparisons(sheet: Sheet) -> Iterator[Block]:
    for calculation, steps in sheet.steps.items():
        if calculation.comparisons:
            yield from (Heading(2, calculation.title, ""), expected.first_departure(steps))
            yield from expected.comparisons(steps)


def load_cases(sheet: Sheet, calculation: Calculation) -> Table | None:
    """Of a long table the worst rows, and before all those that fail."""
    if (rows := calculation.rows) is None:
        return None
    steps, table, symbols = sheet.steps[calculation], rows.table, calculation.document.symbols
    names = [name for name in calculation.document.headlines if name in rows.values]
    tones = {verdict: tone for verdict, tone in TONES.items() if tone == "fail"}
    ranked = sorted(range(len(table.names)), key=lambda row: (row != rows.row, rows.verdicts[row] not in tones))

    def line(row: int) -> Row:
        numbers = ((name, float(rows.values[name][row])) for name in names)
        cells = (
            (table.names[row], *([" ", Code("governs")] if row == rows.row else ())),
            *((rounded(calculation, each, name) if np.isfinite(each) else "–",) for name, each in numbers),
            (rows.verdicts[row],),
            (table.messages[row],),
        )
        return Row(cells, tone=tones.get(rows.verdicts[row], "plain"))

    label, units = steps.notation({}, "").symbol, {name: shown(symbols[name].unit) for name in names}
    values = (Column((Math(label(name)), units[name] and f" in {units[name]}"), align="right") for name in names)
    heading = "Load case" if len(ranked) <= _MOST_LOAD_CASES else f"{_MOST_LOAD_CASES} of {len(ranked)} load cases"
    columns = (Column((heading,)), *values, Column(("Verdict",)), Column(("Remarks",)))
    return Table(columns, tuple(map(line, sorted(ranked[:_MOST_LOAD_CASES]))))
