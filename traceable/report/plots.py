"""The plots that a document declares, evaluated through the same formulae as its steps."""

from collections.abc import Iterator

import numpy as np

from traceable.algebra.functions import Array
from traceable.algebra.parse import parse
from traceable.calculation.calculation import Calculation
from traceable.evaluation import search
from traceable.evaluation.frame import Frame
from traceable.evaluation.reductions import Sampler, at_rows, knots
from traceable.evaluation.values import Value
from traceable.registry.axes import Curves, Map, Rows, Span
from traceable.registry.symbols import Symbol
from traceable.report.content import Curve, Figure, LineChart, MapChart
from traceable.units.unit import shown

_SIDE = 0.004  # of a segment: near enough to a jump to draw it upright, and clear of the pole at an unloaded end


def figures(calculation: Calculation) -> Iterator[Figure]:
    frame = calculation.governing_frame
    held = ((frame.document.symbols[name], each) for name, each in frame.all_bindings().items())
    words = "".join(f", {symbol.word(float(each.value.array))}" for symbol, each in held if symbol.choices)
    for plot in calculation.document.plots:
        if not plot.when or frame.test(parse(plot.when)).array:
            chart = _curves(frame, plot) if isinstance(plot, Curves) else _map(frame, plot)
            yield Figure((plot.caption + words,), chart)


def _label(symbol: Symbol, others: tuple[Symbol, ...] = ()) -> str:
    names = " ,  ".join(each.label for each in (symbol, *others)) if len(others) < 2 else ""
    unit = shown(symbol.unit)
    return f"{names} in {unit}" if names and unit else names or unit


def _positions(frame: Frame, span: Span, intervals: int) -> Array:
    return search.samples(knots(frame, span).array, intervals, _SIDE)


def _ticks(frame: Frame, span: Span) -> tuple[tuple[float, str], ...]:
    start, *_, end = knots(frame, span).array
    labels = span.points.positions if span.points else ()
    positions = ((float(frame.at(label).value(span.coordinate).array), label) for label in labels)
    return tuple((position, label) for position, label in positions if start <= position <= end)


def _governing(frame: Frame, first: str, second: str) -> tuple[float, float] | None:
    x, y = float(frame.value(first).array), float(frame.value(second).array)
    return (x, y) if np.isfinite([x, y]).all() else None


def _curves(frame: Frame, plot: Curves) -> LineChart:
    document, span = frame.document, plot.along
    x = _positions(frame, span, 40 if span.points else 80)
    symbols = [document.symbols[name] for name in plot.symbols]
    curves = []
    for symbol in symbols:
        y = Sampler(frame, symbol.name, span)(x)
        if np.isfinite(y).any():
            varies = symbol.name in document.graph.downstream(span.coordinate)
            y = np.where(np.isfinite(y), y, np.nan)
            curves.append(Curve(f"{symbol.title} {symbol.label}", x, y, "line" if varies else "dashed"))
    for file, condition in plot.measured.items():
        if (dataset := frame.dataset(file)) and frame.test(parse(condition)).array:
            curves.append(Curve("Measured", dataset.columns[0], dataset.columns[1], "points"))
    mark = _governing(frame, span.coordinate, symbols[0].name)
    labels = _label(document.symbols[span.coordinate]), _label(symbols[0], tuple(symbols[1:]))
    return LineChart(*labels, tuple(curves), _ticks(frame, span), mark)


def _map(frame: Frame, plot: Map) -> MapChart:
    symbols, ticks = frame.document.symbols, ()
    if isinstance(plot.over, Rows):
        columns = _columns(frame, plot.over)
        names = plot.over.coordinates[:2]
        x, y, z = columns[names[0]], columns[names[1]], at_rows(Sampler(frame, plot.symbol, plot.over), columns)
    else:
        first, second = plot.over
        names = (first.coordinates[0], second.coordinate)
        if isinstance(first, Span):
            columns, ticks = {first.coordinate: _positions(frame, first, 12)}, _ticks(frame, first)  # type: ignore[assignment]
        else:
            columns = _columns(frame, first)
            across = first.coordinates[1]
            columns = {name: each[columns[across] == frame.value(across).array] for name, each in columns.items()}
        inner = frame.along({name: Value(each) for name, each in columns.items()})
        bounds = knots(inner, second).array
        y = search.samples(bounds[[0, -1]], 100, _SIDE)
        x, y, z = np.broadcast_arrays(columns[names[0]], y, Sampler(inner, plot.symbol, second)(y))
    known = np.isfinite(y)
    labels = (_label(symbols[name]) for name in (*names, plot.symbol))
    values = x[known], y[known], np.where(np.isfinite(z), z, np.nan)[known]
    return MapChart(*labels, *values, plot.worst, ticks, _governing(frame, *names))  # type: ignore[arg-type,call-arg]


def _columns(frame: Frame, rows: Rows) -> dict[str, Array]:
    dataset = frame.dataset(rows.file)
    assert dataset, "a map over a data file is declared for cases that name one"
    return dict(zip(rows.coordinates, dataset.columns, strict=True))
