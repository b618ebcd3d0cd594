"""What a search or a solver found, and what was read from a file: constants, each with a residual and a state."""

from collections.abc import Sequence

import numpy as np

from traceable.algebra import tree
from traceable.algebra.functions import Array
from traceable.evaluation.values import Value
from traceable.registry.symbols import Computed, Input, Symbol
from traceable.workbook.base import BaseCompiler
from traceable.workbook.cells import NA, Cell, Cells, Role, Samples, Spot, called, listed, literal
from traceable.workbook.context import Context, stored
from traceable.workbook.inputs import Inputs

HOLDS, STALE = "holds", "stale"
TOLERANCE = 1e-9  # of a residual
TINY = 1e-30


def watched(cells: Cells, spot: Spot, formula: str, residual: float, meaning: str, also: str = "") -> Cell:
    """The state of a constant, beneath its residual. `also` is a further condition for it to hold."""
    title = spot.row.working and f": {spot.row.working[0].lower()}{spot.row.working[1:]}"
    measure = cells.add(spot.beneath(f"Residual{title}"), formula, residual, "residual", meaning)
    test = called("AND", filter(None, [f"{measure}<={literal(TOLERANCE)}", also]))
    text = f"IF(IFERROR({test},FALSE),{literal(HOLDS)},{literal(STALE)})"
    return cells.add(spot.beneath(f"State{title}"), text, HOLDS if residual <= TOLERANCE else STALE, "state")


def until_changed(compiler: BaseCompiler, spot: Spot) -> Cell:
    """For what cannot be tried in cells: it holds while no input behind it is changed."""
    state = watched(compiler.cells, spot, "0", 0, "The number of inputs behind it that were changed.")
    compiler.frozen.append((compiler.cells.within(state.formula)[0], spot.symbol.name))
    return state


def until_any_change(cells: Cells, inputs: Inputs, spot: Spot) -> Cell:
    state = watched(cells, spot, "0", 0, "The number of inputs that were changed.")
    inputs.counters += cells.within(state.formula)
    return state


def count_changes(compiler: BaseCompiler) -> None:
    """Completes those residuals, once all inputs are known."""
    downstream, inputs = compiler.document.graph.downstream, compiler.inputs
    for residual, name in compiler.frozen:
        read = inputs.read_by(compiler.calculation)
        feeding = "".join(formula for key, formula in read.items() if key.scope or name in downstream(key.name))
        behind = compiler.cells.behind(compiler.cells.within(feeding))
        changes = [inputs.entries[each].changed for each in behind if each in inputs.entries]
        residual.formula = f"SUM({listed(changes)})" if changes else "0"


def aside(compiler: BaseCompiler, spot: Spot, value: Value) -> str:
    """A value that a sheet gives without the steps behind it."""
    remark = "Computed by the program, in a second run."
    cell = compiler.cells.add(spot.beneath("As computed"), "", stored(value, spot), "found", remark)
    cell.companions.append(until_changed(compiler, spot))
    return str(cell)


def tied(compiler: BaseCompiler, spot: Spot, label: str) -> str:
    """An input that another joint gives. It holds while no input at all is changed."""
    value = stored(compiler.root.frame.value(spot.symbol.name), spot)
    cell = compiler.cells.add(spot.beneath("As computed"), "", value, "found", f"Computed by the program, for {label}.")
    cell.companions.append(until_any_change(compiler.cells, compiler.inputs, spot))
    return str(cell)


def _drift(compiler: BaseCompiler, spot: Spot, pairs: Sequence[tuple[str, Value]], meaning: str) -> list[Cell]:
    """The state of what holds only while these formulae keep these values."""
    terms = []
    for formula, value in pairs:
        if any(not each.is_fixed for each in compiler.cells.within(formula)) and not value.array.ndim:
            cell, number = compiler.cells.only(formula), float(value.array)
            if cell and isinstance(cell.value, str):
                terms.append(f"IF({formula}={literal(cell.value)},0,1)")
            elif np.isfinite(number):
                terms.append(f"ABS({formula}/{literal(number)}-1)" if number else f"ABS({formula})")
    return [watched(compiler.cells, spot, called("MAX", terms), 0, meaning)] if terms else []


def _role(dataset: Symbol) -> Role:
    return "found" if isinstance(dataset, Computed) else "data"


def dataset_row(compiler: BaseCompiler, context: Context, name: str) -> list[Cell]:
    """A dataset's own row. It has a state if the data were computed for certain values, as a measurement is not."""
    context = context.owner(name)
    spot = compiler.spot(context, name)
    if spot not in compiler.constants:
        symbol, uses = spot.symbol, context.frame.value(name).uses
        names = [*(symbol.rests_on if isinstance(symbol, Input) else ())]
        names += (each.name for each in uses if isinstance(each, tree.Name))
        pairs = [(compiler.symbol(context, each), context.frame.value(each)) for each in names]
        dataset = context.frame.dataset(name)
        summary = "Solved numerically by the program" if isinstance(symbol, Computed) else dataset and dataset.summary
        cell = compiler.constants[spot] = compiler.cells.add(spot, "", "constant", _role(symbol), summary or "")
        meaning = f"The largest relative change of what it was computed for: {', '.join(names)}."
        cell.companions = _drift(compiler, spot, pairs, meaning)
    return [compiler.constants[spot]]


def reading(compiler: BaseCompiler, context: Context, spot: Spot, node: tree.Reading, value: Value) -> str:
    dataset = context.frame.dataset(node.file.name)
    arguments = [compiler.expression(context, each, spot) for each in node.arguments]
    if dataset is None or NA in arguments:
        return NA
    own = spot.beneath(f"Read from {node.file.name}", node.figure)
    if curve := dataset.curve(node.figure):
        columns = _table(compiler, context, node, *curve[:2])
        cell = compiler.cell(own, _interpolated(arguments[0], curve[2], *columns), stored(value, spot))
    else:
        cell = compiler.cells.add(own, "", stored(value, spot), _role(compiler.document.symbols[node.file.name]))
        pairs = [(text, context.frame.evaluate(each)) for text, each in zip(arguments, node.arguments, strict=True)]
        if not spot.samples:
            cell.companions += _drift(compiler, own, pairs, "The relative change of what it was read for.")
        elif any(each.formula for text in arguments for each in compiler.cells.within(text)):
            return NA
    cell.companions += dataset_row(compiler, context, node.file.name)
    return str(cell)


def _table(compiler: BaseCompiler, context: Context, node: tree.Reading, xs: Array, ys: Array) -> list[Cell]:
    file = compiler.spot(context, node.file.name, ())
    spots = [file.beneath(title) for title in ("Position", node.figure.capitalize(), "Slope")]
    if spots[0] not in compiler.constants:
        samples = Samples(f"The points of {node.file.name}", len(xs))
        slopes = np.append(np.diff(ys) / np.where(np.diff(xs) > 0, np.diff(xs), np.inf), 0)
        for each, column in zip(spots, (xs, ys, slopes), strict=True):
            compiler.constants[each] = compiler.cells.add(each._replace(samples=samples), "", column.tolist(), "data")
    return [compiler.constants[each] for each in spots]


def _interpolated(x: str, beyond: float, xs: Cell, ys: Cell, slopes: Cell) -> str:
    at = f"MAX({x},MIN({xs.column}))"
    position, value, slope = (f"LOOKUP({at},{xs.column},{each.column})" for each in (xs, ys, slopes))
    return f"IF({x}>MAX({xs.column}),{literal(beyond)},{value}+{slope}*({at}-{position}))"
