"""Someone else's figures, as a case states them under [expected]."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain

from traceable.case.inputs import read_value
from traceable.case.model import SHARED, Case, Typed
from traceable.case.names import symbol_named
from traceable.case.problems import Problems
from traceable.case.reader import CONVENTIONS, OF_THE_TABLE, TOLERANCE
from traceable.errors import InputError
from traceable.registry import discovery
from traceable.registry.document import Document
from traceable.registry.spelling import recognised
from traceable.registry.symbols import Symbol
from traceable.units.quantity import read_quantity
from traceable.units.typed import quoted

NO_VALUE = "unloaded"
_HELD = re.compile(r"\s*\(([^()]*)\)")


@dataclass(frozen=True)
class Address:
    """A value's name, with its sub-calculation and its point where it has them: `reference.h_Y.A`.

    `held` tells apart the steps of one symbol, as in `s_tBD(gear=pinion)`.
    """

    symbol: Symbol
    scope: str = ""
    point: str = ""
    held: str = ""

    def __str__(self) -> str:
        return ".".join(filter(None, (self.scope, self.symbol.name + self.held, self.point)))


@dataclass(frozen=True)
class Expectation:
    address: Address
    typed: Typed
    value: float | None  # None: the point is expected to have no value
    tolerance: float
    program: str = ""  # that computed it, and whose conventions may explain a departure
    is_binding: bool = True  # else it may depart without failing the case

    def is_met_by(self, number: float | None) -> bool:
        if number is None or self.value is None:
            return number is self.value
        return abs(number - self.value) <= self.tolerance * (1 + 1e-9)


def held_text(values: Iterable[tuple[str, float]], document: Document) -> str:
    """The brackets in a step's name: `(gear=pinion)`, `(epsilon_beta=0.8)`, or nothing."""
    symbols = ((document.symbols[name], value) for name, value in sorted(values))
    held = ",".join(f"{s.name}={s.word(value) if s.choices else f'{value:.6g}'}" for s, value in symbols)
    return held and f"({held})"


def having(text: str, documents: Sequence[Document]) -> list[Document]:
    """Those that have the symbol of this address. At least one must."""
    names = {document: _parts(text, document)[1][0] for document in documents}
    if found := [document for document, name in names.items() if recognised(name, document.symbols)]:
        return found
    name = next((names[each] for each in documents if _parts(text, each)[0]), names[documents[0]])
    symbol_named(name, [document.name for document in documents], elsewhere=False)
    raise InputError(f"{name} is not a symbol of that part of the calculation. Name one that the sheet shows.")


def _parts(text: str, document: Document) -> tuple[str, list[str]]:
    parts = _HELD.sub("", text, count=1).split(".")
    return parts.pop(0) if len(parts) > 1 and parts[0] in document.subcalculations else "", parts


def _held(text: str, document: Document) -> Iterator[tuple[str, float]]:
    for each in brackets[1].split(",") if (brackets := _HELD.search(text)) else ():
        name, equals, value = (part.strip() for part in each.partition("="))
        if not equals:
            raise InputError("write what stands in the brackets as NAME=VALUE, as the record does.")
        symbol = symbol_named(name, [document.name], elsewhere=False)
        yield symbol.name, read_value(symbol, value) if symbol.choices else read_quantity(value, "").value


def address(text: str, document: Document, value: object = None) -> Address:
    scope, parts = _parts(text, document)
    name = recognised(parts[0], document.symbols)
    symbol = document.symbols[name] if name else symbol_named(parts[0], [document.name], elsewhere=False, value=value)
    point = ".".join(parts[1:])
    if point and not document.graph.is_local(symbol.name):
        raise InputError(f"{symbol.name} has one value, not one for each point. Leave out {quoted('.' + point)}.")
    if point and point not in document.points:
        raise InputError(f"there is no point {quoted(point)}. Name one of {', '.join(document.points)}.")
    return Address(symbol, scope, point, held_text(_held(text, document), document))


def read_expected(case: Case, document: Document) -> list[Expectation]:
    problems = Problems(case.place)
    shared, own = case.expected.get(SHARED, {}), case.expected.get(document.name, {})
    general, program = (own.get(key, shared.get(key, Typed(""))).text for key in (TOLERANCE, CONVENTIONS))
    with problems.at(f"[expected] {CONVENTIONS}"):
        program = program and _program(program, document)
    expectations: dict[str, Expectation] = {}
    for table in (shared, own):
        found: dict[str, Expectation] = {}
        for key, typed in table.items():
            with problems.at(f"[expected] {typed.key or key}"):
                if key not in OF_THE_TABLE and (table is own or _concerns(key, document, case)):
                    if str(where := address(key, document, typed.text)) in found:
                        raise InputError(f"{where} is expected twice, in two spellings. Keep one.")
                    expectation = _expectation(where, typed, typed.tolerance or general)
                    found[str(where)] = replace(expectation, program=program, is_binding=_is_binding(typed))
        expectations |= found
    problems.raise_any()
    return list(expectations.values())


def not_compared(case: Case) -> Iterator[str]:
    """A warning for each table of expected values that belongs to no standard of the case."""
    for standard, table in case.expected.items():
        if standard not in (SHARED, *case.standards) and (names := [key for key in table if key not in OF_THE_TABLE]):
            listed = ", ".join(names[:5]) + (f" and {len(names) - 5} more" if names[5:] else "")
            yield (
                f"What is expected of {standard} was not compared, as the case is not rated by that standard: "
                f"{listed}. Add the standard to the case, or correct the name of the table."
            )


def _concerns(key: str, document: Document, case: Case) -> bool:
    """A shared figure is compared in each standard that has its symbol, and at least one must have it."""

    def has(each: Document) -> bool:
        try:
            address(key, each)
        except InputError:
            return False
        return True

    return has(document) or not any(has(discovery.load(standard)) for standard in case.standards)


def _program(name: str, document: Document) -> str:
    """The other standards are loaded only if this one knows no convention of that program."""
    known: dict[str, str] = {}
    for each in chain([document], map(discovery.load, discovery.standards())):
        known |= {convention.program.casefold(): convention.program for convention in each.conventions}
        if name.casefold() in known:
            return known[name.casefold()]
    raise InputError(f"those of {quoted(name)} are not known. Name one of {', '.join(known.values())}, or take it out.")


def _is_binding(typed: Typed) -> bool:
    if (word := typed.binding.strip().casefold()) not in ("", "yes", "true", "no", "false"):
        raise InputError(f'binding is {quoted(typed.binding)}. Write "no" if the value may depart, or take it out.')
    return word not in ("no", "false")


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
