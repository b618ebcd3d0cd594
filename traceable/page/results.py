"""The results beside the form: verdicts, margins, and what needs attention. Each value links to its step."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from traceable.calculation.calculation import Calculation
from traceable.calculation.figures import figure
from traceable.calculation.margins import Margin, margins, rounded
from traceable.page.sheet import Sheet
from traceable.report import attention, expected, plots
from traceable.report.content import Block, Code, Column, Figure, Heading, Math, Row, Table, Text, Tone
from traceable.report.front import methods
from traceable.report.prose import prose
from traceable.units.unit import shown

_SIGNS = {">=": "≥", "<=": "≤"}
_MOST_LOAD_CASES = 200
_OF_A_PART = 7  # results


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
        document, required = calculation.document, list(margins(calculation))
        names = dict.fromkeys((*document.results, *(each.check.symbol for each in required)))
        values = [
            _value(sheet, calculation, name, margin)
            for name in names
            for margin in [each for each in required if each.check.symbol == name] or (None,)
        ]
        place = sheet.steps[calculation].where(calculation.governing_frame.all_bindings(), 4)
        found.append(Rating(number, calculation, prose(document, ", ".join(methods(calculation))), place, values))
    return found


def parts(sheet: Sheet) -> dict[str, list[Value]]:
    """The first results of each part's own steps, in the load case of the first rating."""
    own = sheet.ratings[0].parts.items()
    return {part: [_value(sheet, each, name) for name in each.document.results[:_OF_A_PART]] for part, each in own}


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


def findings(sheet: Sheet) -> Block:
    return attention.warnings(sheet.places, list(sheet.steps.values()))


def figures(calculation: Calculation) -> list[Figure]:
    """The last leads to the result, and so goes first."""
    return list(plots.figures(calculation))[::-1]


def drawings(sheet: Sheet, calculation: Calculation) -> list[Figure]:
    return list(plots.drawings([each for each in sheet.ratings if each.label == calculation.label]))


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
    tones: dict[str, Tone] = {"fail": "fail", "refused": "fail"}
    ranked = sorted(range(len(table.names)), key=lambda row: (row != rows.row, rows.verdicts[row] not in tones))

    def line(row: int) -> Row:
        numbers = (float(rows.values[name][row]) for name in names)
        cells = (
            (table.names[row], *([" ", Code("governs")] if row == rows.row else ())),
            *((rounded(calculation, each) if np.isfinite(each) else "–",) for each in numbers),
            (rows.verdicts[row],),
            (table.messages[row],),
        )
        return Row(cells, tone=tones.get(rows.verdicts[row], "plain"))

    label, units = steps.notation({}, "").symbol, {name: shown(symbols[name].unit) for name in names}
    values = (Column((Math(label(name)), units[name] and f" in {units[name]}"), align="right") for name in names)
    heading = "Load case" if len(ranked) <= _MOST_LOAD_CASES else f"{_MOST_LOAD_CASES} of {len(ranked)} load cases"
    columns = (Column((heading,)), *values, Column(("Verdict",)), Column(("Remarks",)))
    return Table(columns, tuple(map(line, sorted(ranked[:_MOST_LOAD_CASES]))))
