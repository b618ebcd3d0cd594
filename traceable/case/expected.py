"""Someone else's figures, as a case states them under [expected]."""

import math
from dataclasses import dataclass

from traceable.case.model import SHARED, Case, Typed
from traceable.case.names import symbol_named
from traceable.case.problems import Problems
from traceable.case.reader import TOLERANCE
from traceable.errors import InputError
from traceable.registry import discovery
from traceable.registry.document import Document
from traceable.registry.symbols import Symbol
from traceable.units.quantity import read_quantity
from traceable.units.typed import quoted

NO_VALUE = "unloaded"


@dataclass(frozen=True)
class Address:
    """A value's name, with its sub-calculation and its point where it has them: `reference.h_Y.A`."""

    symbol: Symbol
    scope: str = ""
    point: str = ""

    def __str__(self) -> str:
        return ".".join(filter(None, (self.scope, self.symbol.name, self.point)))


@dataclass(frozen=True)
class Expectation:
    address: Address
    typed: Typed
    value: float | None  # None: the point is expected to have no value
    tolerance: float


def address(text: str, document: Document) -> Address:
    parts = text.split(".")
    scope = parts.pop(0) if len(parts) > 1 and parts[0] in document.subcalculations else ""
    symbol = symbol_named(parts[0], [document.name], elsewhere=False)
    point = ".".join(parts[1:])
    if point and not document.graph.is_local(symbol.name):
        raise InputError(f"{symbol.name} has one value, not one for each point. Leave out {quoted('.' + point)}.")
    if point and point not in document.points:
        raise InputError(f"there is no point {quoted(point)}. Name one of {', '.join(document.points)}.")
    return Address(symbol, scope, point)


def read_expected(case: Case, document: Document) -> list[Expectation]:
    problems = Problems(case.place)
    shared, own = case.expected.get(SHARED, {}), case.expected.get(document.name, {})
    general = own.get(TOLERANCE, shared.get(TOLERANCE, Typed(""))).text
    expectations: dict[str, Expectation] = {}
    for table in (shared, own):
        found: dict[str, Expectation] = {}
        for key, typed in table.items():
            with problems.at(f"[expected] {key}"):
                if key != TOLERANCE and (table is own or _concerns(key, document, case)):
                    if str(where := address(key, document)) in found:
                        raise InputError(f"{where} is expected twice, in two spellings. Keep one.")
                    found[str(where)] = _expectation(where, typed, typed.tolerance or general)
        expectations |= found
    problems.raise_any()
    return list(expectations.values())


def _concerns(key: str, document: Document, case: Case) -> bool:
    """A shared figure is compared in each standard that has its symbol, and at least one must have it."""

    def has(each: Document) -> bool:
        try:
            address(key, each)
        except InputError:
            return False
        return True

    return has(document) or not any(has(discovery.load(standard)) for standard in case.standards)


def _expectation(where: Address, typed: Typed, tolerance: str) -> Expectation:
    if typed.text.casefold() == NO_VALUE:
        return Expectation(where, typed, None, 0.0)
    unit = where.symbol.unit
    if where.symbol.choices:
        raise InputError("it is a choice, and only numbers can be expected. Take it out.")
    figure, tolerance = read_quantity(typed.text, unit), tolerance.strip().removeprefix("±")
    if not tolerance:
        width = figure.resolution / 2
    elif tolerance.endswith("%"):
        width = abs(figure.value) * read_quantity(tolerance[:-1], "").value / 100
    else:
        width = read_quantity(tolerance, "K" if unit == "°C" else unit).value
    if not 0 <= width < math.inf:
        raise InputError(f'the tolerance {quoted(tolerance)} is negative or too large. State it like "0.1 %".')
    return Expectation(where, typed, figure.value, width)
