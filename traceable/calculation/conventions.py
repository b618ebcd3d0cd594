"""Explains departures from another program's figures, by computing the case again under that program's conventions."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache
from typing import NamedTuple, TypeAlias

from traceable.algebra.parse import parse
from traceable.case.expected import Expectation
from traceable.case.model import SHARED, Case, Typed
from traceable.evaluation.flags import blocked
from traceable.evaluation.frame import Frame
from traceable.registry.conventions import Convention
from traceable.registry.document import Document
from traceable.units.unit import shown

Figures: TypeAlias = Mapping[Expectation, float | None]

_NOTICEABLE = 1e-6  # of a figure; a search for a maximum moves it by less


class Account(NamedTuple):
    """Our figure under another program's conventions, and those of them that move it."""

    conventions: tuple[Convention, ...]
    value: float


def accounts(
    case: Case, frame: Frame, part: Frame | None, departing: Figures, compute: Callable[[Case, Document], Figures]
) -> dict[Expectation, Account]:
    """`compute` gives the expected figures of a case under a document, or none if it is refused."""
    found = {}
    for program in dict.fromkeys(each.program for each in departing if each.program):
        known = (each for each in frame.document.conventions if each.program == program)
        applying = {each: inputs for each in known if (inputs := _inputs(each, frame, part)) is not None}
        alone = {each: compute(*_under({each: inputs}, case, frame.document)) for each, inputs in applying.items()}
        together = (
            compute(*_under(applying, case, frame.document)) if len(alone) > 1 else next(iter(alone.values()), {})
        )
        for expectation, ours in departing.items():
            moving = tuple(each for each, figures in alone.items() if _differs(figures.get(expectation), ours))
            if moving and (value := together.get(expectation)) is not None:
                found[expectation] = Account(moving, value)
    return found


def _under(conventions: Mapping[Convention, dict[str, Typed]], case: Case, document: Document) -> tuple[Case, Document]:
    more = {name: typed for inputs in conventions.values() for name, typed in inputs.items()}
    inputs = {**case.inputs, SHARED: {**case.inputs.get(SHARED, {}), **more}}
    return replace(case, inputs=inputs), _altered(document, tuple(conventions))


def _differs(first: float | None, second: float | None) -> bool:
    return first is not None and second is not None and abs(first - second) > _NOTICEABLE * abs(second)


def _inputs(convention: Convention, frame: Frame, part: Frame | None) -> dict[str, Typed] | None:
    """What it takes from the part's steps, or None if it does not apply to this case."""
    if convention.symbol in frame.run.stated or (convention.of_the_part and part is None):
        return None
    inputs = {}
    for symbol, source in convention.of_the_part:
        assert part
        expression = parse(source)
        if any(getattr(each, "name", "") not in part.document.symbols for each in expression.references()):
            return None  # it is for another kind of part
        if blocked((value := part.evaluate(expression)).flags):
            return None
        inputs[symbol.name] = Typed(f"{float(value.array)!r} {shown(symbol.unit)}".strip())
    return inputs if not convention.when or frame.test(parse(convention.when)).array else None


@cache
def _altered(document: Document, conventions: tuple[Convention, ...]) -> Document:
    altered = document.extended(document.name)
    for each in conventions:
        symbols = [symbol for symbol, _ in each.of_the_part]
        altered.section(each.title, *symbols)
        conditions = (*(f"given({symbol.name})" for symbol in symbols), f"not given({each.symbol})", each.when)
        altered.clause("").under(*filter(None, conditions)).relation(each.formula, prevails=True)
    return altered
