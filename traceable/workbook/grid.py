"""Worksheets as grids of text and cells. Once all cells stand somewhere, their formulae get addresses."""

import re
from collections.abc import Container, Iterable
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple, TypeAlias

from traceable.workbook.cells import MARK, Cell

OWN_ROW = "\2"  # in the formula of a column of samples


class Label(NamedTuple):
    """A symbol, whose subscript follows the first underscore."""

    text: str


class Item(NamedTuple):
    content: "Content"
    style: str  # the names of its looks, with spaces between them
    span: int = 1  # columns


Content: TypeAlias = str | Label | Cell


@dataclass(eq=False)
class Grid:
    name: str
    widths: list[float]
    rows: list[dict[int, Item]] = field(default_factory=list)
    tucked: set[int] = field(default_factory=set)  # rows that are folded away beneath the one above
    frozen: tuple[int, int] = (0, 0)  # the rows and columns that stay in view
    printed: int = 0  # columns, if not all
    is_hidden: bool = False

    def add(self, *items: Item | None, tucked: bool = False) -> None:
        if tucked:
            self.tucked.add(len(self.rows))
        self.rows.append({column: item for column, item in enumerate(items) if item})

    def head(self, names: Iterable[str], right: Container[str], indented: Container[str]) -> None:
        self.add(*(Item(each, "head" + " right" * (each in right) + " indent" * (each in indented)) for each in names))

    def band(self, heading: str) -> None:
        self.add(Item(heading, "band"), *[Item("", "band")] * (len(self.widths) - 1))

    def block(self, first: int, left: int, right: int) -> str:
        """The range from that row to the last, for a formula on another worksheet."""
        return f"{self.prefix}{letters(left)}{first + 1}:{letters(right)}{len(self.rows)}"

    @property
    def prefix(self) -> str:
        return f"{self.name}!" if self.name in ("Inputs", "Samples") else f"'{self.name}'!"


class Address(NamedTuple):
    grid: Grid
    row: int
    column: int


@cache
def letters(column: int) -> str:
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


class Addresses:
    def __init__(self, grids: list[Grid]) -> None:
        items = ((grid, r, c, item) for grid in grids for r, row in enumerate(grid.rows) for c, item in row.items())
        self._placed = {
            item.content.index: (Address(grid, row, column), item.content)
            for grid, row, column, item in items
            if isinstance(item.content, Cell)
        }
        self._spelled: dict[tuple[Grid, str], str] = {}

    def __getitem__(self, cell: Cell) -> Address:
        return self._placed[cell.index][0]

    def spelled(self, formula: str, grid: Grid) -> str:
        def address(found: re.Match[str]) -> str:
            if (key := (grid, found[0])) not in self._spelled:
                self._spelled[key] = self._mark([int(each) for each in found[1].split(",")], bool(found[2]), grid)
            return self._spelled[key]

        return MARK.sub(address, formula)

    def _mark(self, indices: list[int], is_whole: bool, own: Grid) -> str:
        def name(address: Address) -> str:
            return f"{letters(address.column)}{OWN_ROW if samples and not is_whole else address.row + 1}"

        first, cell = self._placed[indices[0]]
        samples = cell.spot.samples
        if is_whole and samples:
            runs = [[first, first._replace(row=first.row + samples.count - 1)]]
        else:
            runs = _runs([self._placed[index][0] for index in indices])
        ranges = ((run[0].grid, ":".join(dict.fromkeys(map(name, (run[0], run[-1]))))) for run in runs)
        return ",".join(("" if grid is own else grid.prefix) + text for grid, text in ranges)


def _runs(addresses: list[Address]) -> list[list[Address]]:
    """Neighbours along a row or down a column."""
    runs: list[list[Address]] = []
    for each in sorted(addresses, key=lambda address: (address.grid.name, *address[1:])):
        first, count = (runs[-1][0], len(runs[-1])) if runs else (each, 1)
        is_next = each in (first._replace(row=first.row + count), first._replace(column=first.column + count))
        if is_next and (count == 1 or (each.row == first.row) == (runs[-1][1].row == first.row)):
            runs[-1].append(each)
        else:
            runs.append([each])
    return runs
