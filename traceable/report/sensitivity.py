"""The inputs ranked by their effect on the result, as a chart and a table."""

from collections.abc import Iterator

from traceable.algebra.tree import Number
from traceable.calculation.figures import figure
from traceable.calculation.sensitivity import Sensitivity, Trial, sensitivities
from traceable.report.content import BarChart, Block, Column, Figure, Math, Paragraph, Row, Table, Text
from traceable.report.steps import Steps

_MOST_BARS = 15
_DIGITS = 3


def sensitivity_blocks(steps: Steps, has_chart: bool) -> Iterator[Block]:
    calculation = steps.calculation
    name = calculation.document.results[0]
    symbol, result = calculation.document.symbols[name], abs(float(calculation.results[name].array))
    ranked, headline = sensitivities(calculation), Math(steps.notation({}, "").symbol(name))
    yield Paragraph(
        (
            "The change in ",
            headline,
            " when one input changes by 1 %, or a temperature by 1 K, and all others stay. The inputs are ranked by "
            "the mean of the two directions. Left out are choices, whole numbers, zeros, inputs without effect, and "
            "those that a data file was computed for. Where a branch is near, that mean does not carry over to a "
            "larger change.",
        )
    )
    if has_chart and ranked and result:
        bars = tuple((_label(each), 100 * each.change / result, each.is_near_a_branch) for each in ranked[:_MOST_BARS])
        chart = BarChart(f"Change in {symbol.label} in %", bars)
        yield Figure(("Change in ", headline, " per 1 % or per kelvin. Hatched: a branch is near."), chart)
    widths = {"Input": 1.2, "Step": 0.7, "Down": 1.3, "Up": 1.3, "Mean": 1.3, "Mean in %": 1.3, "Branch near": 4}
    numeric = ("Down", "Up", "Mean", "Mean in %")
    columns = tuple(Column((each,), width, "right" if each in numeric else "left") for each, width in widths.items())
    yield Table(columns, tuple(_row(steps, each, result) for each in ranked))


def _label(sensitivity: Sensitivity) -> str:
    return sensitivity.step.symbol.label + (" (per K)" if sensitivity.per_kelvin else "")


def _row(steps: Steps, sensitivity: Sensitivity, result: float) -> Row:
    sides = {"Down": sensitivity.down, "Up": sensitivity.up}
    branches = {side: text for side, trial in sides.items() if (text := _branch(steps, trial))}
    if len(branches) == 2 and branches["Down"] == branches["Up"]:
        branches = {"Both ways": branches["Up"]}
    cells = (
        (steps.symbol(sensitivity.step),),
        ("1 K" if sensitivity.per_kelvin else "1 %",),
        *(_number(trial.change) for trial in sides.values()),
        _number(sensitivity.change),
        _number(100 * sensitivity.change / result if result else None),
        (" ".join(f"{side}: {text}." for side, text in branches.items()),),
    )
    return Row(cells, tone="warning" if branches else "plain")


def _branch(steps: Steps, trial: Trial) -> str:
    if trial.change is None:
        return "the case is refused"
    document = steps.calculation.document
    numbers = dict.fromkeys(f"({each.citation.number})" for each in trial.formulas if each.citation.number)
    parts = [f"the governing point moves to {trial.moves_to}"] if trial.moves_to else []
    if numbers:
        parts.append(f"Formula{'e' * (len(numbers) > 1)} {', '.join(numbers)} appl{'y' if len(numbers) > 1 else 'ies'}")
    elif trial.formulas:
        parts.append(f"another rule gives the {document.symbols[trial.formulas[0].symbol].title.lower()}")
    return ", and ".join(parts)


def _number(value: float | None) -> Text:
    return ("–",) if value is None else (Math(Number(figure(value, _DIGITS))),)
