"""The plots that a document declares, evaluated through the same formulae as its steps."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeVar

import numpy as np

from traceable.algebra.functions import Array
from traceable.algebra.parse import parse
from traceable.algebra.tree import Word
from traceable.calculation.calculation import Calculation
from traceable.calculation.trace import Step
from traceable.evaluation import search
from traceable.evaluation.flags import blocked
from traceable.evaluation.reductions import Sampler, at_rows, knots, named_points
from traceable.evaluation.values import BaseFrame, Binding, Value
from traceable.registry.axes import Curves, Listing, Map, Plot, Rows, Span, Sweep
from traceable.registry.drawings import Drawing
from traceable.registry.symbols import Symbol
from traceable.report.content import Curve, Figure, LineChart, MapChart, Panels, Sketch
from traceable.report.prose import prose
from traceable.units.unit import shown

_SIDE = 0.004  # of a segment: near enough to a jump to draw it upright, and clear of the pole at an unloaded end
_BEYOND = 1.1  # times the farthest operating point
_SPOTS = (120, 30)  # that can be told apart, across a plot and up it
Kind = TypeVar("Kind", bound=Plot)


def declared(calculation: Calculation, *kinds: type[Kind]) -> Iterator[Kind]:
    """Those whose condition holds."""
    for plot in calculation.document.plots:
        if isinstance(plot, kinds) and (not plot.when or calculation.governing_frame.test(parse(plot.when)).array):
            yield plot


def figures(calculation: Calculation) -> Iterator[Figure]:
    plots: Iterator[Curves | Map] = declared(calculation, Curves, Map)
    for figure in (_figure(calculation.governing_frame, plot) for plot in plots):
        yield replace(figure, caption=tuple(calculation.worded(p) if isinstance(p, str) else p for p in figure.caption))


def sweeps(calculation: Calculation, step: Step) -> Iterator[Figure]:
    """Those that stand below this step."""
    for plot in declared(calculation, Sweep) if step.key.name in calculation.document.swept else ():
        if step.key[:2] == ("", plot.symbol) and (chart := _sweep(calculation, plot)):
            whose = calculation.load_case and f'. The curve is for the load case "{calculation.load_case}"'
            yield Figure((*prose(calculation.document, plot.caption), whose), chart)


def paired(figures: Sequence[Figure]) -> Iterator[Figure]:
    """Two to a row. Of an odd number the last, which leads to the result, has a row to itself."""
    for left, right in zip(figures[::2], figures[1::2], strict=False):
        assert isinstance(left.chart, LineChart | MapChart) and isinstance(right.chart, LineChart | MapChart)
        yield Figure((*left.caption, " (left). ", *right.caption, " (right)"), Panels((left.chart, right.chart)))
    yield from figures[len(figures) // 2 * 2 :]


def drawings(calculations: Sequence[Calculation]) -> Iterator[Figure]:
    drawn: list[Array] = []
    for calculation in calculations:
        for drawing in declared(calculation, Drawing):
            views = tuple(drawing.draw(partial(_looked_up, calculation.frame)))
            places = np.hstack([[], *(each for view in views for shape in view.shapes for each in (shape.x, shape.y))])
            if views and not any(_are_alike(places, other) for other in drawn):
                drawn.append(places)
                yield Figure(prose(calculation.document, drawing.caption), Sketch(views, drawing.unit))


def _are_alike(first: Array, second: Array) -> bool:
    return first.shape == second.shape and np.allclose(first, second, atol=1e-6, equal_nan=True)


def _looked_up(frame: BaseFrame, name: str, point: str = "") -> float:
    value = (frame.at(point) if point else frame).value(name)
    return np.nan if blocked(value.flags) else float(value.array)


def _figure(frame: BaseFrame, plot: Curves | Map) -> Figure:
    chart: LineChart | MapChart
    if isinstance(plot, Map):
        chart = _map(frame, plot)
    elif plot.held:
        frame = frame.child({name: Binding(frame.evaluate(Word(word))) for name, word in plot.held.items()})
        chart = replace(_curves(frame, plot), mark=None)
    else:
        chart = _curves(frame, plot)
    return Figure(prose(frame.document, caption(frame, plot)), chart)


def caption(frame: BaseFrame, plot: Curves | Map | Listing) -> str:
    """With the choices and the point at which all else is held."""
    bindings = frame.all_bindings()
    held = ((frame.document.symbols[name], each) for name, each in bindings.items())
    words = [symbol.word(float(each.value.array)) for symbol, each in held if symbol.choices]
    if not isinstance(plot, Map):
        varying = set(plot.symbols).intersection
        others = (b for n, b in bindings.items() if n not in plot.along.coordinates and varying(_downstream(frame, n)))
        words += [f"point {each.place}" for each in others if each.place in frame.document.points]
    return ", ".join([plot.caption, *words])


def _downstream(frame: BaseFrame, name: str) -> frozenset[str]:
    return frame.document.graph.downstream(name)


def axis_label(symbol: Symbol, *others: Symbol) -> str:
    names = " ,  ".join(each.label for each in (symbol, *others)) if len(others) < 2 else ""
    unit = shown(symbol.unit)
    return f"{names} in {unit}" if names and unit not in ("", names) else names or unit


def _ticks(frame: BaseFrame, axis: Span | Rows) -> tuple[tuple[float, str], ...]:
    if isinstance(axis, Rows):
        return ()
    start, *_, end = knots(frame, axis).array
    positions = ((float(at.value(axis.coordinate).array), label) for label, at in named_points(frame, axis).items())
    return tuple((position, label) for position, label in positions if start <= position <= end)


def _governing(frame: BaseFrame, first: str, second: str) -> tuple[float, float] | None:
    x, y = float(frame.value(first).array), float(frame.value(second).array)
    return (x, y) if np.isfinite([x, y]).all() else None


def _along(frame: BaseFrame, axis: Span | Rows, intervals: int) -> dict[str, Array]:
    """The coordinates of the positions to plot."""
    if isinstance(axis, Span):
        bounds = knots(frame, axis).array
        bounds = bounds[np.diff(bounds, prepend=-np.inf) > 1e-9 * np.ptp(bounds)]  # some differ by rounding alone
        return {axis.coordinate: search.samples(bounds, max(2, intervals // (len(bounds) - 1)), _SIDE)}
    dataset = frame.dataset(axis.file)
    assert dataset, "a plot over a data file is declared for cases that name one"
    return dict(zip(axis.coordinates, dataset.rows(axis.name), strict=True))


def _curves(frame: BaseFrame, plot: Curves) -> LineChart:
    axis, coordinate = plot.along, frame.document.symbols[plot.along.coordinates[0]]
    columns = _along(frame, axis, 240)
    symbols = [frame.document.symbols[name] for name in plot.symbols]
    curves = []
    for symbol in symbols:
        y = Sampler(frame, symbol.name, axis).at(columns, np.arange(len(columns[coordinate.name])))
        if np.isfinite(y).any():
            curve = Curve(f"{symbol.title} {symbol.label}", columns[coordinate.name], _finite(y), "dashed")
            varies = symbol.name in _downstream(frame, coordinate.name)
            curves.append(replace(curve, style="line" if isinstance(axis, Span) else "points") if varies else curve)
    for file, condition in plot.measured.items():
        if (dataset := frame.dataset(file)) and frame.test(parse(condition)).array:
            curves.append(Curve("Measured", dataset.columns[0], dataset.columns[1], "points"))
    mark = _governing(frame, coordinate.name, symbols[0].name)
    return LineChart(axis_label(coordinate), axis_label(*symbols), tuple(curves), _ticks(frame, axis), mark)


def _sweep(calculation: Calculation, plot: Sweep) -> LineChart | None:
    """The span is stretched to hold every load case."""
    frame, axis, rows = calculation.frame, plot.along, calculation.rows
    names = (axis.coordinate, plot.symbol)
    across, up = (frame.document.symbols[name] for name in names)
    x, y = (rows.plotted[name] if rows else np.atleast_1d(frame.value(name).array) for name in names)
    bounds = knots(frame, axis).array
    if not np.isfinite(bounds).all():
        return None
    positions = search.samples(np.union1d(bounds, np.nanmax([bounds[-1], *_BEYOND * x])), 24, _SIDE)
    held = frame.child({name: Binding(frame.value(name)) for name in plot.held})
    curves = (
        Curve(f"{up.title} {up.label}", positions, _finite(Sampler(held, up.name, axis)(positions))),
        Curve("Load cases" if rows else "Operating point", *_thinned(x, y), "points"),
    )

    def at(source: str) -> float:
        return float(frame.evaluate(parse(source)).array)

    ticks = tuple((at(source), label) for label, source in (axis.points.positions if axis.points else {}).items())
    band = plot.band and (at(plot.band[0]), at(plot.band[1]))
    mark = _governing(frame, *names) if rows else None
    return LineChart(axis_label(across), axis_label(up), curves, ticks, mark, band=band)


def _thinned(x: Array, y: Array) -> tuple[Array, Array]:
    """One of all the points that print on one spot."""
    points = np.column_stack([x, y])[np.isfinite(x + y)]
    _, first = np.unique(np.round(points / (np.ptp(points, axis=0) + 1e-12) * _SPOTS), axis=0, return_index=True)
    return points[first, 0], points[first, 1]


def _map(frame: BaseFrame, plot: Map) -> MapChart:
    first: Span | Rows
    if isinstance(plot.over, Rows):
        first, columns = plot.over, _along(frame, plot.over, 0)
        across, up = plot.over.coordinates[:2]
        x, y, z = columns[across], columns[up], at_rows(Sampler(frame, plot.symbol, plot.over), columns)
    else:
        first, second = plot.over
        across, up, columns = first.coordinates[0], second.coordinate, _along(frame, first, 160)
        if isinstance(first, Rows):
            section = columns[first.coordinates[1]] == frame.value(first.coordinates[1]).array
            columns = {name: each[section] for name, each in columns.items()}
        inner = frame.along({name: Value(each) for name, each in columns.items()})
        y = search.samples(knots(inner, second).array[[0, -1]], 160, _SIDE)
        x, y, z = np.broadcast_arrays(columns[across], y, Sampler(inner, plot.symbol, second)(y))
    known = np.isfinite(y)
    x_label, y_label, z_label = (axis_label(frame.document.symbols[name]) for name in (across, up, plot.symbol))
    ticks, mark = _ticks(frame, first), _governing(frame, across, up)
    return MapChart(x_label, y_label, z_label, x[known], y[known], _finite(z)[known], plot.worst, ticks, mark)


def _finite(values: Array) -> Array:
    return np.where(np.isfinite(values), values, np.nan)
