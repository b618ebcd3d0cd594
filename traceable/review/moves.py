"""The changes to a case that may bring it nearer to a formula's condition. They follow from the registry alone."""

import math
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise

from traceable.algebra import tree
from traceable.algebra.numeric import code
from traceable.algebra.tree import Node
from traceable.evaluation import procedures
from traceable.evaluation.flags import blocked
from traceable.evaluation.values import BaseFrame
from traceable.registry.symbols import Computed, Input, Symbol
from traceable.review.trials import Changes

_FACTORS = (1.25, 0.8, 2, 0.5, 1.03, 0.97, 4, 0.25)


def of_inputs(frame: BaseFrame, condition: Node, known: Mapping[str, float]) -> Iterator[Changes]:
    """One input after another that the condition depends on. `known` holds what the other examples state."""
    document, names = frame.document, _names(condition)
    yield from _of_statements(frame, condition, known)
    computed = tuple(name for name, symbol in document.symbols.items() if isinstance(symbol, Computed))
    if not document.graph.downstream_of_all(computed).isdisjoint(names) and procedures.are_called(frame):
        return  # each try would take a numerical solution of its own
    inputs = [symbol for symbol in document.symbols.values() if isinstance(symbol, Input) and not symbol.reader]
    behind = [symbol for symbol in inputs if not document.graph.downstream(symbol.name).isdisjoint(names)]
    behind.sort(key=lambda symbol: (symbol.name not in names, len(document.graph.downstream(symbol.name))))
    for symbol in behind:
        yield from _setting(frame, symbol, map(code, symbol.choices))
    present = {symbol: _present(frame, symbol.name) for symbol in behind if not symbol.choices}
    for factor in _FACTORS:
        for symbol, value in present.items():
            is_assumed = symbol.name in names and any(each.is_default for each in document.graph.formulas[symbol.name])
            if value is not None and (symbol.name in frame.run.stated or is_assumed):
                yield from _setting(frame, symbol, [_rounded(symbol, factor * (value or _sample(frame, symbol) / 4))])


def of_operands(frame: BaseFrame, condition: Node, known: Mapping[str, float]) -> Iterator[Changes]:
    """The condition's own symbols, set to values at, between, beside and opposite those that it compares them with."""
    yield from _of_statements(frame, condition, known, invent=True)
    compared = (node.operands for node in condition.walk() if isinstance(node, tree.Compare))
    sides = [float(frame.evaluate(side).array) for operands in compared for side in operands]
    sides = sorted({side for side in sides if math.isfinite(side)})
    between = [*(side * factor for side in sides for factor in (1.1, 0.9)), *((a + b) / 2 for a, b in pairwise(sides))]
    for symbol in (frame.document.symbols[name] for name in _names(condition)):
        if symbol.choices:
            yield from _setting(frame, symbol, map(code, symbol.choices))
        else:
            near = (_rounded(symbol, each) for each in between)
            yield from _setting(frame, symbol, [*near, *sides, _sample(frame, symbol), *(-each for each in sides)])


def supplying(frame: BaseFrame, names: Iterable[str], known: Mapping[str, float], *, invent: bool) -> Changes:
    """A value for each of these symbols: another example's, or a sample."""
    symbols = [frame.document.symbols[name] for name in names if name in known or invent]
    settable = ((index, symbol) for index, symbol in enumerate(symbols) if _is_settable(frame, symbol))
    return {s.name: known[s.name] if s.name in known else _sample(frame, s, index) for index, s in settable}


def _sample(frame: BaseFrame, symbol: Symbol, index: int = 0) -> float:
    """A round value in the symbol's range. `index` makes those of one formula differ."""
    if symbol.choices:
        return code(symbol.choices[0])
    low, high = symbol.interval.low, symbol.interval.high
    middle = math.sqrt(low * high) if low > 0 else max(low, 0) + high / 8
    typical = [middle if math.isfinite(middle) else _like(frame, symbol.unit) / 4] if symbol.unit else []
    guesses = (*typical, 1.5, 0.5, -0.5, middle, (low + high) / 2, 2 * low, 2 * high)
    values = (_rounded(symbol, guess * step, 2) for guess in guesses for step in (1 + 0.2 * index, 1))
    return next((value for value in values if symbol.admits(value)), low)


def _like(frame: BaseFrame, unit: str) -> float:
    """The first value of the case that has this unit, to give an order of magnitude."""
    peers = (_present(frame, name) for name, symbol in frame.document.symbols.items() if symbol.unit == unit)
    return abs(next(filter(None, peers), 40))


def _of_statements(
    frame: BaseFrame, condition: Node, known: Mapping[str, float], *, invent: bool = False
) -> Iterator[Changes]:
    """Taking out what the condition asks about, or stating it, where possible at the value that it has anyway."""
    for name in (node.symbol.name for node in condition.walk() if isinstance(node, tree.Given)):
        if name in frame.run.stated:
            yield {name: None}
            continue
        symbol = frame.document.symbols[name]
        if (value := _present(frame, name)) is not None:
            yield from _setting(frame, symbol, [value if symbol.choices else _rounded(symbol, value, 5)])
        yield supplying(frame, [name], known, invent=invent)


def _setting(frame: BaseFrame, symbol: Symbol, values: Iterable[float]) -> Iterator[Changes]:
    displaced = dict.fromkeys(symbol.displaces if isinstance(symbol, Input) else ())
    for value in values if _is_settable(frame, symbol) else ():
        if symbol.admits(value):
            yield {**displaced, symbol.name: value}


def _is_settable(frame: BaseFrame, symbol: Symbol) -> bool:
    if isinstance(symbol, Input):
        return not symbol.reader
    return symbol.name not in frame.document.coordinates and symbol.name not in frame.all_bindings()


def _present(frame: BaseFrame, name: str) -> float | None:
    value = frame.value(name)
    return float(value.array) if not blocked(value.flags) and math.isfinite(value.array) else None


def _rounded(symbol: Symbol, value: float, digits: int = 3) -> float:
    return float(round(value, 0)) if symbol.whole else float(f"{value:.{digits}g}")


def _names(condition: Node) -> list[str]:
    return list(dict.fromkeys(node.name for node in condition.walk() if isinstance(node, tree.Name)))
