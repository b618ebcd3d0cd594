"""The numbers behind curves, measurements and integrals, as tables."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from traceable.algebra import tree
from traceable.algebra.functions import Array
from traceable.algebra.tree import Node, Number
from traceable.calculation.calculation import Calculation
from traceable.calculation.figures import DIGITS, figure
from traceable.evaluation import search
from traceable.evaluation.reductions import Sampler, knots
from traceable.evaluation.values import BaseFrame
from traceable.registry.axes import Curves, Listing, Rows, Span
from traceable.registry.symbols import Symbol
from traceable.report import plots
from traceable.report.content import Block, Column, Equation, Heading, Math, Paragraph, Row, Table, Text
from traceable.report.maths import Notation
from traceable.report.prose import prose
from traceable.units.unit import shown

_MOST_ROWS = 60  # of a listing
_MOST_POINTS = 600  # of a measurement
_EVEN_STEPS = 18  # at most, along a span
_MOST_PIECES = 8  # of an integral, in one table
_MOST_DIGITS = 12


def side_by_side(columns: Sequence[Column], rows: Sequence[tuple[Text, ...]], count: int) -> Table:
    """A narrow table, cut into so many pieces. It reads down the first, then down the next."""
    height = math.ceil(len(rows) / count)
    padded = [*rows, *[((),) * len(columns)] * (height * count - len(rows))]
    return Table(tuple(columns) * count, tuple(Row(sum(padded[first::height], ())) for first in range(height)))


def column_of(symbol: Symbol) -> Column:
    unit = shown(symbol.unit)
    name = Math(tree.Name(symbol.name, symbol.label))
    return Column((name, f" in {unit}") if unit not in ("", symbol.label) else (name,), align="right")


def _cell(value: float, digits: int = DIGITS) -> Text:
    return (Math(Number(figure(value, digits))),) if np.isfinite(value) else ("–",)


def _thinned(rows: Array, most: int) -> Array:
    return np.asarray(rows[np.unique(np.linspace(0, len(rows) - 1, most).round().astype(int))])


def _selection(count: int, of: int) -> Iterator[Paragraph]:
    if count < of:
        yield Paragraph((f"These are {count} of the file's {of} rows. The record carries the data.",))


def measurements(calculations: Sequence[Calculation]) -> Iterator[Block]:
    """The points of each file that a plot draws as measured."""
    files = {
        name: (calculation, plot)
        for calculation in calculations
        for plot in calculation.document.plots
        if isinstance(plot, Curves)
        for name in plot.measured
    }
    for name, (calculation, plot) in files.items():
        if dataset := calculation.frame.dataset(name):
            symbols = calculation.document.symbols
            x, y = dataset.columns[:2]
            rows = _thinned(np.arange(len(x)), _MOST_POINTS)
            columns = [column_of(symbols[each]) for each in (plot.along.coordinates[0], plot.symbols[0])]
            yield Heading(3, f"{symbols[name].title}: the points as read", "")
            yield from _selection(len(rows), len(x))
            yield side_by_side(columns, [(_cell(x[row]), _cell(y[row])) for row in rows], 4)


def listings(calculation: Calculation) -> Iterator[Block]:
    frame, symbols = calculation.governing_frame, calculation.document.symbols
    for listing in plots.declared(calculation, Listing):
        axis, names = listing.along, (*listing.along.coordinates, *listing.symbols)
        governing = [float(frame.value(name).array) for name in axis.coordinates]
        dataset = frame.dataset(axis.file) if isinstance(axis, Rows) else None
        yield Heading(3, plots.caption(frame, listing), "")
        yield from [Paragraph(prose(calculation.document, listing.remark))] if listing.remark else []
        if dataset and listing.at:
            columns = dataset.listing(listing.symbols, *(float(frame.value(name).array) for name in listing.at))
        else:
            columns = _sampled(frame, listing, governing)
            yield from _selection(len(columns[0]), len(dataset.lines if dataset else columns[0]))
        places = np.transpose(columns[: len(governing)])
        governs = map(all, np.isclose(places, governing, rtol=1e-13, atol=1e-11))
        rows = [Row((*map(_cell, row), ("governs",) * bool(it))) for it, *row in zip(governs, *columns, strict=True)]
        if listing.summed:
            total = _cell(columns[names.index(listing.summed)].sum())
            rows.append(Row((*(total if name == listing.summed else () for name in names), ("in all",))))
        yield Table((*(column_of(symbols[name]) for name in names), Column((), 0.7)), tuple(rows))


def _sampled(frame: BaseFrame, listing: Listing, governing: list[float]) -> Sequence[Array]:
    axis = listing.along
    places = _even(frame, axis, *governing) if isinstance(axis, Span) else _rows(frame, axis, governing)
    coordinates, rows = dict(zip(axis.coordinates, places, strict=True)), np.arange(len(places[0]))
    return [*places, *(Sampler(frame, name, axis).at(coordinates, rows) for name in listing.symbols)]


def _even(frame: BaseFrame, span: Span, governing: float) -> list[Array]:
    """Round positions, the ends, and the governing one."""
    start, *_, end = knots(frame, span).array
    power = 10.0 ** math.floor(math.log10((end - start) / _EVEN_STEPS or 1))
    step = next(factor * power for factor in (1, 2, 2.5, 5, 10) if factor * power * _EVEN_STEPS >= end - start)
    between = step * np.arange(math.ceil(start / step + 0.01), math.floor(end / step - 0.01) + 1)
    positions = np.unique([start, *between, end, governing])
    return [positions[np.isfinite(positions)]]


def _rows(frame: BaseFrame, axis: Rows, governing: list[float]) -> list[Array]:
    """Of a long file, those that share the governing point's second coordinate."""
    dataset = frame.dataset(axis.file)
    assert dataset, "a listing of a data file is declared for cases that name one"
    shares = [column == value for column, value in zip(dataset.columns, governing, strict=True)]
    rows = np.arange(len(dataset.lines))
    if len(rows) > _MOST_ROWS and len(shares) > 1 and shares[1].sum() > 2:
        rows = rows[shares[1]]
    rows = np.union1d(_thinned(rows, _MOST_ROWS), np.flatnonzero(np.all(shares, axis=0))[:1])
    return [column[rows] for column in dataset.columns]


def integral(frame: BaseFrame, over: tree.Over, left: Node, result: float) -> Iterator[Paragraph | Table | Equation]:
    """The samples of an integral, with as many digits as it takes for them to add up to the printed result."""
    span = frame.document.axes[over.axis]
    assert isinstance(span, Span)
    bounds, (shares, weights) = knots(frame, span).array, search.gauss_rule()
    samples = np.nan_to_num(Sampler(frame, over.symbol.name, span)(search.spread(bounds, shares)))
    has_length = np.diff(bounds) > 1e-12 * np.ptp(bounds)
    starts, exact = bounds[:-1][has_length], np.diff(bounds)[has_length]
    for digits in range(DIGITS, _MOST_DIGITS + 1):
        printed = np.vectorize(lambda value, digits=digits: float(figure(value, digits)))
        lengths, values = printed(exact), printed(samples.reshape(-1, len(shares))[has_length])
        means = printed(values @ printed(weights))
        if all(figure(side * means @ lengths) == figure(result) for side in (1 - 1e-10, 1 + 1e-10)):
            break
    notation = Notation(frame.document)
    symbol, coordinate = Math(notation.dressed(over.symbol)), Math(notation.symbol(span.coordinate))
    yield Paragraph(
        (
            "Gauss's rule, piece by piece between the jumps and kinks. A column holds ",
            *(symbol, " at ", coordinate, " = start + share · length. "),
            "Its mean is the sum of weight times value, and the integral is the sum of length times mean.",
        )
    )
    for first in range(0, len(starts), _MOST_PIECES):
        part = slice(first, first + _MOST_PIECES)
        labelled: list[tuple[Text, Text, Array]] = [(("Start",), (), starts), (("Length",), (), lengths)]
        labelled += [(_cell(s), _cell(w, digits), row) for s, w, row in zip(shares, weights, values.T, strict=True)]
        labelled.append((("Mean",), (), means))
        rows = (Row((share, weight, *(_cell(each, digits) for each in row[part]))) for share, weight, row in labelled)
        pieces = [Column((f"Piece {index + 1}",), align="right") for index in range(len(starts))[part]]
        yield Table((Column(("Share",)), replace(pieces[0], heading=("Weight",)), *pieces), tuple(rows))
    terms = (tuple(Number(figure(each, digits)) for each in pair) for pair in zip(lengths, means, strict=True))
    yield Equation(left, (tree.Sum(tuple(map(tree.Product, terms))), Number(figure(result))), is_result=True)
