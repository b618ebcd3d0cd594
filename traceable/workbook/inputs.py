"""The cells that a reader may change: one for each input, whichever standards read it."""

import math
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from traceable.calculation.calculation import Calculation
from traceable.calculation.load_cases import LoadCases
from traceable.calculation.trace import Key
from traceable.case.inputs import read_value
from traceable.case.model import SHARED, Case, Typed
from traceable.registry.entries import Formula
from traceable.registry.symbols import Interval
from traceable.workbook.cells import Cell, Cells, Spot, called, chosen, literal

INVALID, UNUSUAL = "invalid", "unusual"

Linker: TypeAlias = Callable[[Calculation, Spot, str, str], str]


class Entry(NamedTuple):
    cell: Cell
    written: Cell  # its value when the workbook was written
    changed: Cell  # 1 or 0
    state: Cell
    origin: Typed | Formula
    readers: dict[Calculation, None]
    titles: dict[str, None]  # of the symbols that it is read as


def mark(typed: Typed) -> object:
    """What tells an entry of the case from all others. Each part has its own copy of one."""
    return (typed.key, typed.source, typed.text) if typed.key else id(typed)


class Inputs:
    """`linked` gives the formula for an input that is a step of another calculation."""

    def __init__(self, case: Case, table: LoadCases | None, cells: Cells, linked: Linker) -> None:
        self.cells, self._linked = cells, linked
        self.entries: dict[Cell, Entry] = {}
        self.counters: list[Cell] = []  # of all changed inputs; their formula waits until all inputs are known
        self._wholes = {name: case.inputs[SHARED][name] for name in (table.relative if table else ())}
        self._known: dict[object, Entry] = {}
        self._read: dict[Calculation, dict[Key, str]] = {}

    def stated(self, calculation: Calculation, spot: Spot) -> str:
        statement = calculation.inputs.statements[spot.row.key[:2]]
        typed, number = statement.typed, statement.value
        assert isinstance(number, float | int)
        if typed.link:
            return self._noted(calculation, spot, self._linked(calculation, spot, *typed.link))
        whole = None if spot.row.key.scope else self._wholes.get(typed.key or spot.symbol.name)
        if whole is None or whole.source == typed.source:
            return self._entered(calculation, spot, typed, mark(typed), float(number))
        # The load case has it in per cent of what the case states.
        size = read_value(spot.symbol, whole.text)
        cell = self._entered(calculation, spot, whole, mark(whole), size)
        return f"{cell}*{literal(float(f'{number / size if size else 0:.14g}'))}"

    def assumed(self, calculation: Calculation, spot: Spot, formula: Formula, number: float) -> str:
        return self._entered(calculation, spot, formula, (spot.row.key[:2], spot.symbol.title), number)

    def read_by(self, calculation: Calculation) -> dict[Key, str]:
        return self._read.setdefault(calculation, {})

    def _noted(self, calculation: Calculation, spot: Spot, formula: str) -> str:
        read, key = self.read_by(calculation), Key(*spot.row.key[:2])
        read[key] = read.get(key, "") + formula
        return formula

    def _entered(
        self, calculation: Calculation, spot: Spot, origin: Typed | Formula, name: object, number: float
    ) -> str:
        identity = (name, number, spot.symbol.unit)
        if identity not in self._known:
            own = Spot(spot.row._replace(key=Key(*spot.row.key[:2]), variant=()), spot.symbol)
            entry = self._known[identity] = self._entry(own, origin, number)
            self.entries[entry.cell] = entry
        entry = self._known[identity]
        entry.readers.setdefault(calculation)
        entry.titles.setdefault(spot.symbol.title)
        return self._noted(calculation, spot, str(entry.cell))

    def _entry(self, spot: Spot, origin: Typed | Formula, number: float) -> Entry:
        symbol, add = spot.symbol, self.cells.add
        value = symbol.word(number) if symbol.choices else number
        cell, written = add(spot, "", value, "input"), add(spot, "", value, "input")
        changed = add(spot, f"IF(IFERROR({cell}={written},FALSE),0,1)", 0, "input")
        is_unusual = isinstance(origin, Typed) and bool(symbol.usual) and not symbol.usual_interval.holds(number)
        if symbol.choices:
            tests = [(f"NOT({called('OR', (f'{cell}={literal(word)}' for word in symbol.choices))})", INVALID)]
        else:
            outside = [*_outside(cell, symbol.interval), *[f"{cell}<>INT({cell})"] * symbol.whole]
            unusual = _outside(cell, symbol.usual_interval) if symbol.usual else []
            # A default may lie where no stated value can, as a zero that stands for "none" does.
            as_written = [] if isinstance(origin, Typed) else [f"{cell}={written}"]
            causes = (([f"NOT(ISNUMBER({cell}))"], INVALID), (as_written, ""), (outside, INVALID), (unusual, UNUSUAL))
            tests = [(called("OR", each), word) for each, word in causes if each]
        formula = chosen(((test, literal(word)) for test, word in tests), '""')
        state = add(spot, f"IFERROR({formula},{literal(INVALID)})", UNUSUAL if is_unusual else "", "input")
        return Entry(cell, written, changed, state, origin, {}, {})


def _outside(cell: Cell, interval: Interval) -> list[str]:
    bounds = (("<", interval.low, interval.low_included), (">", interval.high, interval.high_included))
    return [f"{cell}{sign}{'' if included else '='}{literal(b)}" for sign, b, included in bounds if math.isfinite(b)]
