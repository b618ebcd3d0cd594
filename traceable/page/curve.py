"""One result against one input, with the requirement drawn in. `traceable.batch` computes the points."""

import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

import traceable
from traceable.algebra.functions import Array
from traceable.algebra.tree import Name
from traceable.calculation.calculation import Calculation
from traceable.calculation.figures import figure, with_unit
from traceable.calculation.margins import margins
from traceable.case.inputs import read_value
from traceable.case.vocabulary import own_inputs
from traceable.errors import InputError
from traceable.page.fields import key_of
from traceable.page.messages import View
from traceable.page.sheet import Sheet
from traceable.registry.symbols import Input, Symbol
from traceable.report.content import Curve, LineChart
from traceable.report.plots import axis_label
from traceable.units.number import split_number
from traceable.units.typed import plain
from traceable.units.unit import shown
from traceable.variants.arrays import Variants

_POINTS = 41
_SPREAD = 0.5  # of the present value, to either side


@dataclass
class Study:
    results: dict[str, Symbol]
    inputs: dict[str, Symbol]  # by key
    result: str = ""
    input: str = ""
    low: str = ""  # the ends that hold unless others are typed
    high: str = ""
    chart: LineChart | None = None
    remarks: list[str] = field(default_factory=list)
    problems: tuple[str, ...] = ()


def study(sheet: Sheet, calculation: Calculation, view: View) -> Study:
    symbols = calculation.document.symbols
    results = {name: symbols[name] for name in calculation.document.results if not symbols[name].choices}
    inputs = _inputs(sheet, calculation)
    found = Study(results, {key: symbol for key, (symbol, _) in inputs.items()})
    found.result = view.result if view.result in results else next(iter(results), "")
    if view.input in inputs and found.result:
        found.input = view.input
        try:
            _plot(found, sheet, calculation, inputs[view.input][1], view)
        except InputError as error:
            found.problems = error.problems
    return found


def _inputs(sheet: Sheet, calculation: Calculation) -> dict[str, tuple[Symbol, float]]:
    """The numbers that the case states for this calculation and the parts before it, and those that it might state."""
    found: dict[str, tuple[Symbol, float]] = {}
    parts, rows = list(calculation.parts), calculation.rows
    leading = [calculation.parts[name] for name in parts[: parts.index(calculation.slot.part) + 1]] if parts else []
    for each in (*leading, calculation):
        for (scope, name), statement in each.inputs.statements.items():
            key, symbol = key_of(statement, scope), statement.symbol
            is_of_it = each.slot.part == calculation.slot.part or "." not in key
            is_number = isinstance(statement.value, float) and not symbol.choices and not key.startswith("[")
            if is_of_it and is_number and not scope and not statement.typed.link and (scope, name) in each.consulted:
                if rows and key in rows.table.relative:
                    found[key] = symbol, sheet.result[key]
                elif not (rows and key in rows.table.varied):
                    found[key] = symbol, float(statement.value)  # type: ignore[arg-type]
    for step in (*calculation.trace.inputs, *calculation.trace.steps):
        symbol, within = step.symbol, calculation.case.within
        is_plain = not (step.key.scope or step.key.context or step.is_local or symbol.choices)
        if step.primary.formula and isinstance(symbol, Input) and is_plain and step.primary.number is not None:
            if (within and symbol.name in own_inputs(within.scheme)) or (rows and not step.is_input):
                continue  # it is the part's to say, or differs between the load cases
            key = within.names.get(symbol.name, f"{within.label}.{symbol.name}") if within else symbol.name
            found.setdefault(key, (symbol, step.primary.number))
    return found


def _plot(found: Study, sheet: Sheet, calculation: Calculation, present: float, view: View) -> None:
    symbol, result = found.inputs[found.input], found.results[found.result]
    low, high = _around(symbol, present)
    found.low, found.high = figure(low), figure(high)
    low, high = _end(symbol, "From", view.low, low), _end(symbol, "To", view.high, high)
    if low >= high:
        raise InputError(f"The range runs from {figure(low)} to {figure(high)}. Put the lower end first.")
    x: Array = np.linspace(low, high, _POINTS)
    x = np.unique(np.append(np.round(x) if symbol.whole else x, [present] * (low <= present <= high)))
    margin = next((each for each in margins(calculation) if each.check.symbol == result.name), None)
    bound = margin.bound.name if margin and isinstance(margin.bound, Name) else ""
    place, standard = calculation.label and f"{calculation.label}.", calculation.document.name
    with warnings.catch_warnings(action="ignore"):
        varied = {found.input: (x, shown(symbol.unit)) if symbol.unit else x}
        variants = traceable.batch(sheet.result._case, also=[place + bound] * bool(bound), **varied)
    y = variants[place + result.name, standard].filled(np.nan)
    curves = [Curve(f"{result.title} {result.label}", x, y, "points" if symbol.whole else "line")]
    if margin and margin.bound is not None:
        limit = variants[place + bound, standard].filled(np.nan) if bound else np.full(len(x), margin.limit)
        curves.append(Curve("Required", x, limit, "dashed"))
    if (here := x == present).any():
        curves.append(Curve("This case", x[here], y[here], "points"))
    found.chart = LineChart(axis_label(symbol), axis_label(result), tuple(curves))
    found.remarks = list(_remarks(symbol, x, variants, here))


def _remarks(symbol: Symbol, x: Array, variants: Variants, here: Array) -> Iterator[str]:
    """Where points are refused, and where they break limits that the case itself keeps."""
    messages, refused = variants.messages, variants.verdicts == "refused"
    if refused.any():
        first = int(refused.argmax())
        yield f"{refused.sum()} of {len(x)} points are refused. At {with_unit(x[first], symbol)}: {messages[first]}"
    limits = [text.partition(": ")[2].split("; ") for text in np.where(refused, "", messages)]
    known = limits[int(here.argmax())] if here.any() else []
    spans: dict[str, list[str]] = {}
    for title in dict.fromkeys(each for titles in limits for each in titles if each and each not in known):
        edges = np.flatnonzero(np.diff([False, *(title in titles for titles in limits), False]))
        runs = (x[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True))
        where = " and ".join(f"from {figure(run[0], 4)} to {with_unit(run[-1], symbol, 4)}" for run in runs)
        spans.setdefault(where, []).append(title)
    yield from (f"Limits that are not met {where}: {'; '.join(titles)}." for where, titles in spans.items())


def _around(symbol: Symbol, present: float) -> tuple[float, float]:
    """Within the range that practice has, if the present value is."""
    bounds = symbol.usual_interval if symbol.usual_interval.holds(present) else symbol.interval
    spread = _SPREAD * abs(present) or min(1, (bounds.high - bounds.low) / 4)
    low, high = max(present - spread, bounds.low), min(present + spread, bounds.high)
    return float(figure(low, 4)), float(figure(high, 4))


def _end(symbol: Symbol, place: str, typed: str, otherwise: float) -> float:
    if not typed.strip():
        return otherwise
    number = split_number(plain(typed))
    try:
        return read_value(symbol, f"{typed} {shown(symbol.unit)}".strip() if number and not number[1] else typed)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
