"""The minimum, the maximum and the integral of a local value along an axis."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import NamedTuple

import numpy as np

from traceable import progress
from traceable.algebra.functions import Array
from traceable.algebra.parse import parse
from traceable.algebra.tree import Name, Over, Reference
from traceable.errors import DeclarationError
from traceable.evaluation import procedures, search, shortcuts
from traceable.evaluation.flags import NO_FLAGS, Flags, anywhere, blocked, collapsed, covered, merged, only, restricted
from traceable.evaluation.selection import Selection
from traceable.evaluation.values import NOTHING, BaseFrame, Binding, Places, Value
from traceable.registry.axes import Axis, Points, Rows, Span
from traceable.registry.entries import Severity

BLOCK = 2**17  # elements of an array that is worked on at once: within the cache, and worth the interpreter's time
_MOST_SAMPLES = 2**21  # that the searches of one block keep
_TIE = 1e-12  # of two places with equal values, the first governs
_MOST_TABULATED = 9  # rows of a data file; of a longer one, a sheet shows the governing row alone


@dataclass
class Sampler:
    """Evaluates one symbol at positions along an axis, and gathers the flags that it meets."""

    frame: BaseFrame
    symbol: str
    axis: Axis
    flags: Flags = field(default_factory=lambda: NO_FLAGS)
    is_passing: bool = False  # it leaves out the limits that count only at an extreme
    at_extreme: list[tuple[Array, Flags]] = field(default_factory=list)  # the flags of those limits, with their places

    def __call__(self, positions: Array) -> Array:
        return self.at({self.axis.coordinates[0]: positions}, positions)

    def among(self, elements: Array) -> search.Function:
        """The same for some elements of the frame, by their flat indices."""
        selection = Selection(self.frame.shape, elements)
        sampler = replace(self, frame=self.frame.among(selection), flags=NO_FLAGS, at_extreme=[])

        def sample(positions: Array) -> Array:
            values = sampler(positions)
            self.flags = merged([self.flags, selection.put_back(sampler.flags)])
            return values

        return sample

    def at(self, coordinates: Mapping[str, Array], places: Array) -> Array:
        """The values, NaN where there is none. They are computed in blocks of rows."""
        size = max(math.prod(self.frame.shape), *(array[0].size for array in coordinates.values()))
        most = block_size(self.frame, self.symbol)
        if len(places) * size <= most:
            return self._block(coordinates, places)
        blocks, step = [], max(1, most // size)
        with progress.task(self.frame.document.symbols[self.symbol].title, len(places)) as advance:
            for start in range(0, len(places), step):
                rows = slice(start, start + step)
                blocks.append(self._block({name: array[rows] for name, array in coordinates.items()}, places[rows]))
                advance(len(places[rows]))
        shape = np.broadcast_shapes(*(block.shape[1:] for block in blocks))
        return np.concatenate([np.broadcast_to(block, (len(block), *shape)) for block in blocks])

    def _block(self, coordinates: Mapping[str, Array], places: Array) -> Array:
        inner = self.frame.along({name: Value(array) for name, array in coordinates.items()})
        inner.is_passing |= self.is_passing
        value = inner.value(self.symbol)
        array, flags = value.array, value.flags
        if void := only(flags, lambda check: check.severity is Severity.VOID):
            array, flags = np.where(covered(void), np.nan, array), restricted(flags, ~covered(void))
        if kept := only(flags, lambda check: check.at_extreme):
            self.at_extreme.append((places, kept))
        self.flags = merged([self.flags, self._collapsed(only(flags, lambda check: not check.at_extreme), places)])
        inner.release()
        return np.broadcast_to(array, np.broadcast_shapes(array.shape, places.shape))

    def _collapsed(self, flags: Flags, places: Array) -> Flags:
        return collapsed(flags, self.frame.ndim + 1, self.axis.name, places)

    def flags_at(self, extreme: Array) -> Flags:
        """Those that count only at an extreme, from the samples at its place."""
        return merged(self._collapsed(restricted(flags, at == extreme), at) for at, flags in self.at_extreme)


def block_size(frame: BaseFrame, symbol: str) -> int:
    """The values of a block. They are fewer where each takes a search, which keeps its samples."""
    document, samples = frame.document, 1
    for formula in document.graph.formulas[symbol]:
        if isinstance(over := formula.expression, Over) and isinstance(span := document.axes[over.axis], Span):
            files = filter(None, map(frame.dataset, span.breaks))
            samples = search.most_samples(len(span.breaks) + sum(len(file.lines) for file in files))
    if frame.in_bulk:  # threads wait less for each other with larger ones, and a search keeps one segment at a time
        return min(3 * BLOCK // 2, 3 * _MOST_SAMPLES // samples)
    return min(BLOCK, _MOST_SAMPLES // samples)


def stacked(frame: BaseFrame, arrays: Sequence[Array]) -> Array:
    """Values of the frame, one after the other along a new leading dimension."""
    stack = np.stack(np.broadcast_arrays(*arrays))
    return stack.reshape(len(stack), *(1,) * (frame.ndim + 1 - stack.ndim), *stack.shape[1:])


def column(frame: BaseFrame, array: Array) -> Array:
    """Along a new leading dimension, unless it already has the frame's behind it."""
    return array.reshape(*array.shape, *(1,) * (frame.ndim + 1 - array.ndim))


def knots(frame: BaseFrame, span: Span) -> Value:
    """The ends of a span with its breaks between them, in order."""
    start, end = frame.evaluate(parse(span.start)), frame.evaluate(parse(span.end))
    inside = []
    for position in (each for source in span.breaks for each in _breaks(frame, source)):
        if anywhere((start.array < position) & (position < end.array)):
            inside.append(np.fmin(np.fmax(position, start.array), end.array))
    array = np.sort(stacked(frame, [start.array, *inside, end.array]), axis=0)
    return Value(array, merged([start.flags, end.flags]), {**start.uses, **end.uses})


def _breaks(frame: BaseFrame, source: str) -> Iterable[Array]:
    if dataset := frame.dataset(source):
        return dataset.columns[0]
    value = frame.evaluate(parse(source))
    return [np.where(blocked(value.flags), np.nan, value.array)]


class _Reduction(NamedTuple):
    value: Value
    at_extreme: Flags = NO_FLAGS


def reduced(frame: BaseFrame, over: Over) -> Value:
    axis = frame.document.axes[over.axis]
    sampler = Sampler(frame, over.symbol.name, axis, is_passing=frame.in_bulk and isinstance(axis, Span))
    if isinstance(axis, Span):
        value, at_extreme = _along_span(sampler, axis, over.operation)
    elif over.operation == "integral":
        raise DeclarationError(f"{frame.document.name}: an integral needs a span, which {axis.name} is not")
    else:
        value, at_extreme = (_at_points if isinstance(axis, Points) else _at_rows)(sampler, over.operation)
    flags = merged([sampler.flags, at_extreme])
    missing = only(flags, lambda check: check.severity is Severity.MISSING)
    value.flags = merged([value.flags, missing, restricted(flags, ~blocked(value.flags))])
    if anywhere(empty := np.isnan(value.array)):
        value.flags = merged([value.flags, frame.unrated(over.symbol.name, empty & ~blocked(value.flags))])
    return value


def _extreme(values: Array, operation: str) -> Array:
    extreme: Array = (np.fmin if operation == "min" else np.fmax).reduce(values, axis=0)
    return extreme


def _first(values: Array, extreme: Array) -> Array:
    return np.asarray(np.argmax(np.abs(values - extreme) <= _TIE * np.abs(extreme), axis=0))


def _trace(result: Value, frame: BaseFrame, places: Callable[[], Places]) -> None:
    if frame.traced and np.isfinite(result.array):
        result.places = cache(places)


def _at_points(sampler: Sampler, operation: str) -> _Reduction:
    frame, axis = sampler.frame, sampler.axis
    assert isinstance(axis, Points)
    points = [frame.evaluate(parse(source)) for source in axis.positions.values()]
    positions = stacked(frame, [point.array for point in points])
    values = sampler.at({axis.coordinate: positions}, column(frame, np.arange(len(points))))
    result = Value(_extreme(values, operation), merged(point.flags for point in points))

    def places() -> Places:
        parts = tuple(frame.at(label).value(sampler.symbol) for label in axis.positions)
        return Places(parts, parts[_first(values, result.array)])

    _trace(result, frame, places)
    return _Reduction(result, sampler.flags_at(_first(values, result.array)) if sampler.at_extreme else NO_FLAGS)


def _at_rows(sampler: Sampler, operation: str) -> _Reduction:
    frame, axis = sampler.frame, sampler.axis
    assert isinstance(axis, Rows)
    file, dataset = frame.value(axis.file), frame.dataset(axis.file)
    if dataset is None:
        return _Reduction(Value(NOTHING, file.flags))
    arrays = procedures.rows(file, axis.name, frame.ndim) if file.datasets else dataset.rows(axis.name)
    columns = dict(zip(axis.coordinates, arrays, strict=True))
    values = at_rows(sampler, columns)
    uses: dict[Reference, Value] = {Name(axis.file): file}
    result = Value(_extreme(values, operation), file.flags, uses)

    def at_row(row: int) -> Value:
        def bound(position: Array) -> Binding:
            if file.datasets:  # its rows move with the inputs, as the place that a search finds does
                return Binding(Value(position), None, _place_of(sampler, operation), dataset.summary, sampler.symbol)
            return Binding(Value(position, uses=uses), None, dataset.place(row), "Read from the file.")

        return frame.child({name: bound(each[row]) for name, each in columns.items()}).value(sampler.symbol)

    def places() -> Places:
        winner = at_row(int(_first(values, result.array)))
        return Places(tuple(map(at_row, range(len(values)))) if len(values) <= _MOST_TABULATED else (winner,), winner)

    _trace(result, frame, places)
    return _Reduction(result, sampler.flags_at(_first(values, result.array)) if sampler.at_extreme else NO_FLAGS)


def at_rows(sampler: Sampler, columns: Mapping[str, Array]) -> Array:
    coordinates = {name: column(sampler.frame, array) for name, array in columns.items()}
    return sampler.at(coordinates, column(sampler.frame, np.arange(len(next(iter(columns.values()))))))


def _along_span(sampler: Sampler, span: Span, operation: str) -> _Reduction:
    frame = sampler.frame
    bounds = knots(frame, span)
    if operation == "integral":
        array, position = _integrated(sampler, bounds.array), NOTHING
    else:
        position, array = _searched(sampler, bounds.array, operation)
    result = Value(array, bounds.flags, bounds.uses)

    def places() -> Places:
        points, winner = list(named_points(frame, span).values()), None
        if np.isfinite(position):
            found = _found(sampler, Value(position, uses=bounds.uses), points, operation)
            points += [] if found in points else [found]
            winner = found.value(sampler.symbol)
        return Places(tuple(each.value(sampler.symbol) for each in points), winner)

    _trace(result, frame, places)
    if operation == "integral" or not (sampler.at_extreme or sampler.is_passing):
        return _Reduction(result)
    there = Sampler(frame, sampler.symbol, span)
    there(stacked(frame, [position]))
    return _Reduction(result, there.flags_at(position))


def _integrated(sampler: Sampler, knots: Array) -> Array:
    if not (frame := sampler.frame).in_bulk:
        return search.integral(sampler, knots)
    total, ceilings = shortcuts.integral(sampler, knots, frame.shape, sampler.among)
    frame.ceilings[sampler.symbol, sampler.axis.name] = ceilings
    return total


def _searched(sampler: Sampler, knots: Array, operation: str) -> tuple[Array, Array]:
    """The position and the value of the extreme."""

    def upright(function: search.Function) -> search.Function:
        return function if operation == "max" else lambda positions: -function(positions)

    frame = sampler.frame
    if frame.in_bulk:
        ceilings = frame.ceilings.get((sampler.symbol, sampler.axis.name)) if operation == "max" else None
        position, best = shortcuts.maximum(
            upright(sampler), knots, frame.shape, lambda some: upright(sampler.among(some)), ceilings
        )
    else:
        position, best = search.maximum(upright(sampler), knots)
    return position, best if operation == "max" else -best


def named_points(frame: BaseFrame, span: Span) -> dict[str, BaseFrame]:
    """Those that these gears have."""
    points = {label: frame.at(label) for label in (span.points.positions if span.points else ())}
    return {label: point for label, point in points.items() if not blocked(point.value(span.coordinate).flags)}


def _found(sampler: Sampler, position: Value, points: list[BaseFrame], operation: str) -> BaseFrame:
    """The frame of the named point at which a search ended, or else a new one."""
    frame, (coordinate,), remark = sampler.frame, sampler.axis.coordinates, "Found by a numerical search."
    offsets = [float(position.array - point.bindings[coordinate].value.array) for point in points]
    for point, offset in zip(points, offsets, strict=True):
        if offset == 0:
            return point
        if abs(offset) < 2 * search.SIDE * np.ptp(offsets):
            side = "before" if offset < 0 else "after"
            remark += f" It lies just {side} the jump at point {point.bindings[coordinate].place}."
    return frame.child({coordinate: Binding(position, None, _place_of(sampler, operation), remark, sampler.symbol)})


def _place_of(sampler: Sampler, operation: str) -> str:
    return f"{operation} {sampler.frame.document.symbols[sampler.symbol].label}"
