"""The minimum, the maximum and the integral of a local value along an axis."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from traceable.algebra.functions import Array
from traceable.algebra.parse import parse
from traceable.algebra.tree import Name, Over, Reference
from traceable.errors import DeclarationError
from traceable.evaluation import search
from traceable.evaluation.flags import NO_FLAGS, Flags, anywhere, blocked, collapsed, covered, merged, only, restricted
from traceable.evaluation.values import NOTHING, Binding, Value
from traceable.registry.axes import Axis, Points, Rows, Span
from traceable.registry.entries import Severity

if TYPE_CHECKING:
    from traceable.evaluation.frame import Frame

BLOCK = 2**15  # elements of the largest array that is worked on at once; it fits the processor's cache
_TIE = 1e-12  # of two places with equal values, the first governs


@dataclass
class Sampler:
    """Evaluates one symbol at positions along an axis, and gathers the flags that it meets."""

    frame: Frame
    symbol: str
    axis: Axis
    flags: Flags = field(default_factory=lambda: NO_FLAGS)

    def __call__(self, positions: Array) -> Array:
        return self.at({self.axis.coordinates[0]: positions}, positions)

    def at(self, coordinates: Mapping[str, Array], places: Array) -> Array:
        """The values, NaN where there is none. The first row shows how large they are; the rest go in blocks."""
        size = max(array[0].size for array in coordinates.values())
        if len(places) * size <= BLOCK or isinstance(self.axis, Points):
            return self._block(coordinates, places)
        blocks, start, step = [], 0, 1
        while start < len(places):
            rows = slice(start, start + step)
            blocks.append(self._block({name: array[rows] for name, array in coordinates.items()}, places[rows]))
            start, step = start + step, max(1, BLOCK // blocks[-1][0].size)
        shape = np.broadcast_shapes(*(block.shape[1:] for block in blocks))
        return np.concatenate([np.broadcast_to(block, (len(block), *shape)) for block in blocks])

    def _block(self, coordinates: Mapping[str, Array], places: Array) -> Array:
        inner = self.frame.along({name: Value(array) for name, array in coordinates.items()})
        value = inner.value(self.symbol)
        array, flags = value.array, value.flags
        if void := only(flags, lambda check: check.severity is Severity.VOID):
            array, flags = np.where(covered(void), np.nan, array), restricted(flags, ~covered(void))
        self.flags = merged([self.flags, collapsed(flags, inner.ndim, self.axis.name, places)])
        return np.broadcast_to(array, np.broadcast_shapes(array.shape, places.shape))


def stacked(frame: Frame, arrays: Sequence[Array]) -> Array:
    """Values of the frame, one after the other along a new leading dimension."""
    stack = np.stack(np.broadcast_arrays(*arrays))
    return stack.reshape(len(stack), *(1,) * (frame.ndim + 1 - stack.ndim), *stack.shape[1:])


def column(frame: Frame, array: Array) -> Array:
    return array.reshape(-1, *(1,) * frame.ndim)


def knots(frame: Frame, span: Span) -> Value:
    """The ends of a span with its breaks between them, in order."""
    start, end = frame.evaluate(parse(span.start)), frame.evaluate(parse(span.end))
    breaks = (frame.evaluate(parse(source)) for source in span.breaks)
    inside = (np.clip(np.where(blocked(b.flags), start.array, b.array), start.array, end.array) for b in breaks)
    array = np.sort(stacked(frame, [start.array, *inside, end.array]), axis=0)
    return Value(array, merged([start.flags, end.flags]), {**start.uses, **end.uses})


def reduced(frame: Frame, over: Over) -> Value:
    axis = frame.document.axes[over.axis]
    sampler = Sampler(frame, over.symbol.name, axis)
    if isinstance(axis, Span):
        value = _along_span(sampler, axis, over.operation)
    elif over.operation == "integral":
        raise DeclarationError(f"{frame.document.name}: an integral needs a span, which {axis.name} is not")
    else:
        value = (_at_points if isinstance(axis, Points) else _at_rows)(sampler, over.operation)
    value.flags = merged([value.flags, restricted(sampler.flags, ~blocked(value.flags))])
    if anywhere(empty := np.isnan(value.array)):
        value.flags = merged([value.flags, frame.unrated(over.symbol.name, empty & ~blocked(value.flags))])
    return value


def _extreme(values: Array, operation: str) -> Array:
    extreme: Array = (np.fmin if operation == "min" else np.fmax).reduce(values, axis=0)
    return extreme


def _first(values: Array, extreme: Array) -> int:
    return int(np.argmax(np.abs(values - extreme) <= _TIE * np.abs(extreme)))


def _at_points(sampler: Sampler, operation: str) -> Value:
    frame, axis = sampler.frame, sampler.axis
    assert isinstance(axis, Points)
    positions = [frame.evaluate(parse(source)) for source in axis.positions.values()]
    coordinates = {axis.coordinate: stacked(frame, [position.array for position in positions])}
    values = sampler.at(coordinates, column(frame, np.arange(len(positions))))
    result = Value(_extreme(values, operation))
    flags = merged(position.flags for position in positions)
    result.flags = merged([flags, only(sampler.flags, lambda check: check.severity is Severity.MISSING)])
    if frame.traced and np.isfinite(result.array):
        result.parts = tuple(frame.at(label).value(sampler.symbol) for label in axis.positions)
        result.winner = result.parts[_first(values, result.array)]
    return result


def _at_rows(sampler: Sampler, operation: str) -> Value:
    frame, axis = sampler.frame, sampler.axis
    assert isinstance(axis, Rows)
    file, dataset = frame.value(axis.file), frame.dataset(axis.file)
    if dataset is None:
        return Value(NOTHING, file.flags)
    columns = dict(zip(axis.coordinates, dataset.columns, strict=True))
    values = at_rows(sampler, columns)
    uses: dict[Reference, Value] = {Name(axis.file): file}
    result = Value(_extreme(values, operation), file.flags, uses)
    if frame.traced and np.isfinite(result.array):
        row = _first(values, result.array)
        place, remark = dataset.place(row), "Read from the file."
        bindings = {n: Binding(Value(c[row], uses=uses), None, place, remark) for n, c in columns.items()}
        result.winner = frame.child(bindings).value(sampler.symbol)
        result.parts = (result.winner,)
    return result


def at_rows(sampler: Sampler, columns: Mapping[str, Array]) -> Array:
    coordinates = {name: column(sampler.frame, array) for name, array in columns.items()}
    return sampler.at(coordinates, column(sampler.frame, np.arange(len(next(iter(columns.values()))))))


def _along_span(sampler: Sampler, span: Span, operation: str) -> Value:
    frame = sampler.frame
    bounds = knots(frame, span)
    if operation == "integral":
        result, position = Value(search.integral(sampler, bounds.array)), NOTHING
    else:
        sign = 1 if operation == "max" else -1
        position, best = search.maximum(lambda positions: sign * sampler(positions), bounds.array)
        result = Value(sign * best)
    result.flags = merged([bounds.flags, only(sampler.flags, lambda check: check.severity is Severity.MISSING)])
    result.uses = bounds.uses
    if frame.traced and np.isfinite(result.array):
        frames = [frame.at(label) for label in (span.points.positions if span.points else ())]
        if np.isfinite(position):
            found = next((each for each in frames if each.value(span.coordinate).array == position), None)
            if found is None:
                place = f"{operation} {frame.document.symbols[sampler.symbol].label}"
                binding = Binding(Value(position, uses=bounds.uses), None, place, "Found by a numerical search.")
                frames.append(found := frame.child({span.coordinate: binding}))
            result.winner = found.value(sampler.symbol)
        result.parts = tuple(each.value(sampler.symbol) for each in frames)
    return result
