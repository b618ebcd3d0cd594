"""The minimum, the maximum and the integral of a local value, in cells.

Over named points or a few rows the extreme is live, and so is an integral, sample by sample. Where the program
searched, the place is a constant. The value there is live, and so are samples elsewhere, which say if it still holds.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from traceable.algebra.parse import parse
from traceable.algebra.tree import Over
from traceable.evaluation import search
from traceable.evaluation.flags import blocked
from traceable.evaluation.values import Binding, Value
from traceable.registry.axes import Points, Rows, Span
from traceable.registry.symbols import Computed
from traceable.workbook import found
from traceable.workbook.base import BaseCompiler, Candidate
from traceable.workbook.cells import NA, Cell, Role, Row, Samples, Spot, listed, literal
from traceable.workbook.context import Context, Held, stored

_STEPS = 13  # even ones along a span; odd, since a jump may lie in its very middle
_NEARBY = (-1e-3, -1e-4, -1e-5, 1e-5, 1e-4, 1e-3)  # shares of the span, from the place that was found
_MOST_ROWS = 300  # of a file that get a sample each


class _Position(NamedTuple):
    formula: str
    number: float


class Reduction:
    def __init__(self, compiler: BaseCompiler, context: Context, spot: Spot, over: Over, value: Value) -> None:
        self.compiler, self.context, self.spot, self.value = compiler, context, spot, value
        self.name, self.operation = over.symbol.name, over.operation
        self.axis = compiler.document.axes[over.axis]
        self.within = context.bearing_on(spot.symbol.name)

    def formula(self) -> str:
        if isinstance(self.axis, Points):
            return self._extreme([self.compiler.at(self.context, label) for label in self.axis.positions])
        if not self.context.frame.traced:
            return NA
        return self._over_rows(self.axis) if isinstance(self.axis, Rows) else self._over_span(self.axis)

    def _extreme(self, contexts: Sequence[Context]) -> str:
        compiler = self.compiler
        formulas = [compiler.symbol(each, self.name) for each in contexts]
        if NA in formulas:
            return NA
        if not (cells := compiler.cells.within(formulas)):
            return formulas[0]
        extreme = f"{self.operation.upper()}({listed(cells)})"
        for context, formula in zip(contexts, formulas, strict=True):
            is_it = bool(np.all(context.frame.value(self.name).array == self.value.array))
            compiler.candidates.append(Candidate(context, f"{formula}={extreme}", is_it))
        return f"IF(COUNT({listed(cells)})=0,{NA},{extreme})" if any(each.may_be_void for each in cells) else extreme

    def _result(self, formula: str, companions: list[Cell]) -> str:
        spot = self.spot.beneath("Where the search ended")
        cell = self.compiler.cells.add(spot, formula, stored(self.value, self.spot))
        cell.may_be_void = any(each.may_be_void for each in self.compiler.cells.within(formula))
        cell.companions = companions
        return str(cell)

    def _bindings(self, part: Value) -> dict[str, Binding]:
        assert part.derivation
        bindings = part.derivation.frame.all_bindings()
        return {name: bindings[name] for name in self.axis.coordinates if name in bindings}

    def _bound(self, bindings: Mapping[str, Binding], formula: str = "") -> Context:
        """The context of a place that is a constant."""
        compiler, held = self.compiler, []
        for name, binding in bindings.items():
            own = Held(name, "", binding.place, within=self.within if binding.follows else ())
            spot = compiler.spot(self.context, name, (*own.within, own))
            if spot not in compiler.constants:
                role: Role = "found" if binding.follows else "data"
                number = float(binding.value.array)
                compiler.constants[spot] = compiler.cells.add(spot, formula, number, role, binding.remark)
            held.append(own._replace(formula=str(compiler.constants[spot])))
        return compiler.child(self.context, self.context.frame.child(bindings), held)

    def _samples(self, purpose: str, count: int) -> Samples:
        symbols, spot = self.compiler.document.symbols, self.spot
        held = [f"{n} {symbols[n].word(v) if symbols[n].choices else f'{v:g}'}" for n, v in spot.row.key.context]
        places = [f"point {spot.place}"] if spot.place else []
        return Samples(", ".join([f"{purpose} {spot.symbol.label}", *held, *places]), count)

    def _column(self, samples: Samples, name: str, positions: Sequence[_Position], working: str = "") -> Cell:
        key = self.spot.row.key._replace(name=name, context=())
        spot = Spot(Row(self.compiler.part, key, (), working), self.compiler.document.symbols[name], "", samples)
        formulas = [each.formula for each in positions]
        numbers = [each.number for each in positions]
        return self.compiler.cells.add(
            spot, formulas if all(formulas) else "", [*numbers], "step" if all(formulas) else "data"
        )

    def _sampled(self, columns: Sequence[Cell]) -> Cell | None:
        """The column of the symbol, at the positions that these columns hold."""
        arrays = {each.spot.symbol.name: Value(np.array(each.value)) for each in columns}
        held = [Held(each.spot.symbol.name, str(each), samples=each.spot.samples) for each in columns]
        context = self.context.child(self.context.frame.along(arrays), held)
        cell = self.compiler.cells.only(self.compiler.symbol(context, self.name))
        return cell if cell and cell.spot.samples and not cell.has_error else None

    def _state(self, spot: Spot, best: str, column: Cell | None, also: str = "") -> Cell:
        if column is None:
            return found.until_changed(self.compiler, self.spot)
        sign, word = (1, "above") if self.operation == "max" else (-1, "below")
        number = float(self.value.array)
        gains = (sign * (each - number) for each in column.values if isinstance(each, float))
        gain = f"MAX({column.column})-{best}" if sign > 0 else f"{best}-MIN({column.column})"
        formula = f"MAX(0,{gain})/MAX(ABS({best}),{literal(found.TINY)})"
        meaning = f"How far the best of the samples lies {word} {self.spot.symbol.name}, relative to it."
        return found.watched(
            self.compiler.cells, spot, formula, max([0, *gains]) / max(abs(number), found.TINY), meaning, also
        )

    # The rows of a file

    def _over_rows(self, axis: Rows) -> str:
        compiler, dataset = self.compiler, self.context.frame.dataset(axis.file)
        if dataset is None or not self.value.parts:
            return NA
        contexts = [self._bound(self._bindings(part)) for part in self.value.parts]
        companions = found.dataset_row(compiler, self.context, axis.file)
        count = len((columns := dataset.rows(axis.name))[0])
        if len(contexts) == count:
            return self._result(self._extreme(contexts), companions)
        best, column = compiler.symbol(contexts[0], self.name), None
        if count <= _MOST_ROWS and not isinstance(compiler.document.symbols[axis.file], Computed):
            samples = self._samples(f"The rows of {axis.file}, for", count)
            rows = ([_Position("", number) for number in each.tolist()] for each in columns)
            column = self._sampled([self._column(samples, *each) for each in zip(axis.coordinates, rows, strict=True)])
        return self._result(best, [*companions, self._state(self.spot, best, column)])

    # A span

    def _over_span(self, span: Span) -> str:
        compiler = self.compiler
        start, end = self._position(span.start), self._position(span.end)
        bounds = start.formula + end.formula
        if NA in bounds or not np.isfinite(self.value.array) or blocked(self.value.flags):
            formula = compiler.passing_voids(NA, bounds)
            return NA if formula == NA else self._result(formula, [])
        breaks = list(self._breaks(span, start))
        if self.operation == "integral":
            return self._integral(span, start, end, breaks)
        assert self.value.winner
        if not (bindings := self._bindings(self.value.winner)):  # it is the same all along the span
            return compiler.symbol(self.context, self.name)
        binding = bindings[span.coordinate]
        number = float(binding.value.array)
        if binding.follows:
            context = self._bound(bindings, next((f for f, n in (start, end, *breaks) if n == number), ""))
        else:
            context = compiler.at(self.context, binding.place)
        for label in span.points.positions if span.points else ():
            is_it = label == binding.place
            compiler.candidates.append(Candidate(compiler.at(self.context, label), str(is_it).upper(), is_it))
        place, best = _Position(context.held[span.coordinate].formula, number), compiler.symbol(context, self.name)
        trials = list(_trials(start, end, breaks, place))
        column = self._sampled([self._column(self._samples("Trials for", len(trials)), span.coordinate, trials)])
        slack = f"{literal(search.SIDE)}*({end.formula}-{start.formula})"
        is_within = f"{place.formula}>={start.formula}-{slack},{place.formula}<={end.formula}+{slack}"
        spot = compiler.spot(context, span.coordinate) if binding.follows else self.spot
        state = self._state(spot, best, column, f"AND({is_within})")
        assert isinstance(state.formula, str)
        state.formula = compiler.passing_voids(state.formula, bounds)
        return self._result(compiler.passing_voids(best, bounds), [state])

    def _position(self, source: str) -> _Position:
        node = parse(source)
        value = self.context.frame.evaluate(node)
        formula = self.compiler.held(self.context, "", node, self.spot).formula
        return _Position(formula, np.nan if blocked(value.flags) else float(value.array))

    def _breaks(self, span: Span, start: _Position) -> Iterator[_Position]:
        """One that has no value falls on the start."""
        for source in span.breaks:
            if dataset := self.context.frame.dataset(source):
                yield from (_Position(literal(each), each) for each in dataset.columns[0].tolist())
            elif NA not in (position := self._position(source)).formula:
                is_there = np.isfinite(position.number)
                yield position if is_there else _Position(f"IFERROR({position.formula},{start.formula})", start.number)

    def _integral(self, span: Span, start: _Position, end: _Position, breaks: list[_Position]) -> str:
        knots = [start, *(_clamped(each, start, end) for each in breaks), end]
        ends = self._column(self._samples("Breaks for", len(knots)), span.coordinate, knots)
        numbers = sorted(each.number for each in knots)
        positions, weights = [], []
        for index in range(1, len(knots)):
            low, high = (f"SMALL({ends.column},{each})" for each in (index, index + 1))
            length = numbers[index] - numbers[index - 1]
            for share, weight in zip(*(each.tolist() for each in search.gauss_rule()), strict=True):
                positions.append(
                    _Position(f"{low}+({high}-{low})*{literal(share)}", numbers[index - 1] + length * share)
                )
                weights.append(_Position(f"({high}-{low})*{literal(weight)}", length * weight))
        samples = self._samples("Gauss's rule for", len(positions))
        coordinate = self._column(samples, span.coordinate, positions)
        weight_column = self._column(samples, span.coordinate, weights, "Weight")
        if not (column := self._sampled([coordinate])):
            return found.aside(self.compiler, self.spot, self.value)
        return f"SUMPRODUCT({weight_column.column},{column.column})"


def _clamped(position: _Position, start: _Position, end: _Position) -> _Position:
    formula = f"MIN(MAX({position.formula},{start.formula}),{end.formula})"
    return _Position(formula, min(max(position.number, start.number), end.number))


def _trials(start: _Position, end: _Position, breaks: list[_Position], place: _Position) -> Iterator[_Position]:
    """Close beside the place that was found, at each break and on both its sides, and at even steps."""

    def beside(origin: _Position, share: float) -> _Position:
        formula = f"{origin.formula}+{literal(share)}*({end.formula}-{start.formula})" if share else origin.formula
        return _clamped(_Position(formula, origin.number + share * (end.number - start.number)), start, end)

    yield from (beside(place, share) for share in _NEARBY)
    for each in breaks:  # the points of a file are kinks, which have no sides
        is_of_a_file = each.formula == literal(each.number)
        yield from (beside(each, share) for share in ((0,) if is_of_a_file else (-search.SIDE, 0, search.SIDE)))
    yield from (beside(start, step / _STEPS) for step in range(_STEPS))
    yield end
