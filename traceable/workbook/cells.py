"""The cells of a workbook, before they have addresses.

A cell's formula is text in which other cells stand as marks. `grid.Addresses` turns the marks into addresses.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from traceable.calculation.trace import Key
from traceable.registry.entries import Entry
from traceable.registry.symbols import Symbol

NA = "NA()"  # what the workbook does not cover. It spreads to all that is computed from it.
MARK = re.compile("\0([\\d,]+)(\\*?)\1")

Stored: TypeAlias = float | str | None  # None is an error
Role = Literal["step", "input", "found", "data", "residual", "state", "limit"]


@dataclass(eq=False)
class Samples:
    """Positions along an axis. A cell that varies with them is a column, with a row for each."""

    title: str
    count: int


class Row(NamedTuple):
    """What the cells of one row have in common."""

    part: int  # the calculation
    key: Key
    variant: tuple[str, ...] = ()  # tells rows of one key apart, whose held values merely happen to be equal
    working: str = ""  # the title of a row that serves the step
    detail: str = ""  # tells such rows of one title apart


class Spot(NamedTuple):
    row: Row
    symbol: Symbol
    place: str = ""  # the point
    samples: Samples | None = None

    def beneath(self, working: str, detail: str = "") -> Spot:
        return self._replace(row=self.row._replace(working=working, detail=detail))


@dataclass(eq=False)
class Cell:
    index: int
    spot: Spot
    formula: str | list[str]  # nothing for a constant; a list where the samples have one each
    value: Stored | list[Stored]
    role: Role = "step"
    entries: tuple[Entry, ...] = ()  # what it cites
    remark: str = ""
    unit: str | None = None  # where it is not the symbol's
    is_fixed: bool = False  # no input can change it
    may_be_void: bool = False  # it may show a word, such as "unloaded", in place of a number
    companions: list[Cell] = field(default_factory=list)  # what stands on the sheet with it, such as its state

    def __str__(self) -> str:
        return f"\0{self.index}\1"

    @property
    def values(self) -> list[Stored]:
        return self.value if isinstance(self.value, list) else [self.value]

    @property
    def has_error(self) -> bool:
        return None in self.values

    @property
    def column(self) -> str:
        """All of its samples, as a range."""
        return f"\0{self.index}*\1"


class Cells(list[Cell]):
    def __init__(self) -> None:
        self.common: dict[object, Cell] = {}  # those that a later calculation may use, by what they compute

    def add(
        self, spot: Spot, formula: str | list[str], value: Stored | list[Stored], role: Role = "step", remark: str = ""
    ) -> Cell:
        self.append(cell := Cell(len(self), spot, formula, value, role, remark=remark))
        return cell

    def within(self, formula: str | list[str]) -> list[Cell]:
        marks = MARK.findall(formula if isinstance(formula, str) else "".join(formula))
        return [self[int(index)] for index in dict.fromkeys(i for mark, _ in marks for i in mark.split(","))]

    def only(self, formula: str) -> Cell | None:
        """The cell, if the formula is nothing but one."""
        found = MARK.fullmatch(formula)
        return self[int(found[1])] if found and found[1].isdigit() else None

    def behind(self, roots: Iterable[Cell]) -> list[Cell]:
        """These and all that they need, in the order in which they were made."""
        reached = set(waiting := list(roots))
        while waiting:
            cell = waiting.pop()
            new = {*self.within(cell.formula), *cell.companions} - reached
            reached |= new
            waiting += new
        return sorted(reached, key=lambda cell: cell.index)


def listed(cells: Iterable[Cell]) -> str:
    """As arguments of a function. Neighbours become a range."""
    return f"\0{','.join(str(cell.index) for cell in cells)}\1"


def literal(value: float | str) -> str:
    if isinstance(value, str):
        return '"' + value.replace('"', '""') + '"'
    text = repr(float(value)).removesuffix(".0").upper()
    return f"({text})" if text.startswith("-") else text


def chosen(branches: Iterable[tuple[str, str]], otherwise: str) -> str:
    """Nested IFs, of which the first whose condition holds counts."""
    first: dict[str, str] = {}
    for condition, result in branches:
        first.setdefault(condition, result)
    for condition, result in reversed(first.items()):
        if condition in ("TRUE", NA):
            otherwise = result if condition == "TRUE" else NA
        elif condition != "FALSE" and not result == otherwise == NA:
            otherwise = f"IF({condition},{result},{otherwise})"
    return otherwise


def called(function: str, arguments: Iterable[str]) -> str:
    """AND, OR, MAX and their like, which a single argument does not need."""
    first, *others = dict.fromkeys(arguments)
    return f"{function}({','.join([first, *others])})" if others else first
