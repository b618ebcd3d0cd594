"""The worksheet of one calculation, with a row for each step and a column for each point; and that of the samples."""

from collections.abc import Iterator
from itertools import groupby

from traceable.calculation.outline import Outline
from traceable.calculation.trace import Step
from traceable.registry.entries import Check
from traceable.units.unit import shown
from traceable.workbook import wording
from traceable.workbook.cells import Cell, Row, Samples
from traceable.workbook.grid import Grid, Item, Label
from traceable.workbook.model import Model

_HEADINGS = {"Step": 5.5, "Symbol": 13, "Quantity": 44, "Citation": 27, "Unit": 11}
_VALUE_WIDTH = 12
_MOST_CITED = 3  # branches; of more, a step cites those that the case takes
_IN_VIEW = ("found", "data", "residual", "state")


class StepGrid:
    def __init__(self, model: Model, index: int, name: str, outline: Outline) -> None:
        self.part, self.outline = model.parts[index], outline
        self.document = self.part.calculation.document
        own = [cell for cell in model.needed if cell.spot.row.part == index and not cell.spot.samples]
        self.places = self._places(own)
        self.rows: dict[Row, dict[Row, list[Cell]]] = {}  # each step's own row, and those beneath it
        for cell in (each for each in own if each.role not in ("input", "limit")):
            row = cell.spot.row
            self.rows.setdefault(row._replace(working="", detail=""), {}).setdefault(row, []).append(cell)
        self.grid = Grid(name, [*_HEADINGS.values(), *[_VALUE_WIDTH] * len(self.places), 110], frozen=(3, 2))
        self.grid.printed = len(self.grid.widths) - 1
        self.grid.add(Item(wording.heading(self.part.calculation), "title"))
        self.grid.add(Item("The + in the margin opens the branches and workings of a step.", "note"))
        places = (Item(Label(each or "Value"), "head right") for each in self.places)
        self.grid.add(*(Item(each, "head") for each in _HEADINGS), *places, Item("Formula", "head indent"))
        self._steps(model)
        checks = [(cell, cell.entries[0]) for cell in self.part.limits]
        refusing = {cell for cell, check in checks if isinstance(check, Check) and check.refuses}
        self.warnings = self._limits("Limits of validity", [cell for cell, _ in checks if cell not in refusing])
        self.refusals = self._limits("Conditions for a result", [cell for cell, _ in checks if cell in refusing])

    def _places(self, cells: list[Cell]) -> list[str]:
        """The named points in their order, and then the others."""
        found = dict.fromkeys(cell.spot.place for cell in cells)
        return list(dict.fromkeys(["", *(label for label in self.document.points if label in found), *found]))

    def _steps(self, model: Model) -> None:
        trace = self.part.calculation.trace
        rows: dict[Step, dict[Row, None]] = {}
        for step, _, formula in self.part.instances:
            if (cell := model.cells.only(formula)) and cell.spot.row in self.rows:
                rows.setdefault(step, {})[cell.spot.row] = None
        ordered = sorted(rows, key=self.outline.number)
        for heading, steps in groupby(ordered, lambda step: trace.heading(step) if step.number else "Given or assumed"):
            self.grid.band(heading)
            for step in steps:
                for row in (each for each in rows[step] if each in self.rows):
                    self._step(self.rows.pop(row), step)
        watched = [row for row, group in self.rows.items() if any(c[0].role in _IN_VIEW for c in group.values())]
        for heading, others in (("Data", watched), ("Values for other branches and for limits", self.rows)):
            for index, row in enumerate(list(others)):
                if not index:
                    self.grid.band(heading)
                self._step(self.rows.pop(row), None, is_tucked=others is self.rows)

    def _step(self, rows: dict[Row, list[Cell]], step: Step | None, is_tucked: bool = False) -> None:
        def rank(row: Row) -> tuple[bool, bool]:
            return bool(row.working), rows[row][0].role not in _IN_VIEW

        for row in sorted(rows, key=rank):
            self._row(rows[row], None if row.working else step, is_tucked or all(rank(row)))

    def _row(self, cells: list[Cell], step: Step | None = None, is_tucked: bool = False) -> None:
        first, number = cells[0], str(self.outline.number(step) or "") if step else ""
        spot, is_working = first.spot, bool(first.spot.row.working) and first.role != "limit"
        entries = list(dict.fromkeys(entry for cell in cells for entry in cell.entries))
        cited = [each for each in entries if each in step.formulas()] if step and len(entries) > _MOST_CITED else []
        citation = wording.reviewed(wording.cited(cited or entries, self.document), self.part.calculation, step)
        title = wording.title(spot, self.document)
        if spot.row.key.scope and not number and not is_working:
            title = f"{self.document.subcalculations[spot.row.key.scope].title}: {title}"
        look = "line faint" if is_working else "line"
        text = wording.spelled(entries) or next((cell.remark for cell in cells if cell.remark), "")
        for line in _lines(cells):
            values = (Item(line[each], _look(line[each])) if each in line else Item("", "line") for each in self.places)
            self.grid.add(
                Item(number, "line faint"),
                Item(Label("" if is_working else spot.symbol.label), "line"),
                Item(title, f"{look} wrap"),
                Item(citation, "line faint small wrap"),
                Item(_unit(first), look),
                *values,
                Item(text, "line faint small indent"),
                tucked=is_tucked,
            )

    def _limits(self, heading: str, cells: list[Cell]) -> str:
        """Returns the range that they fill."""
        if not cells:
            return ""
        self.grid.band(heading)
        first = len(self.grid.rows)
        rows: dict[Row, list[Cell]] = {}
        for cell in cells:
            rows.setdefault(cell.spot.row, []).append(cell)
        for each in rows.values():
            self._row(each)
        return self.grid.block(first, len(_HEADINGS), len(_HEADINGS) + len(self.places) - 1)


def _lines(cells: list[Cell]) -> list[dict[str, Cell]]:
    """One line, unless two cells have the same place."""
    lines: list[dict[str, Cell]] = []
    for cell in cells:
        if not (line := next((each for each in lines if cell.spot.place not in each), None)):
            lines.append(line := {})
        line[cell.spot.place] = cell
    return lines


def _unit(cell: Cell) -> str:
    has_none = cell.role in ("residual", "state", "limit")
    return "" if has_none else shown(cell.spot.symbol.unit) if cell.unit is None else cell.unit


def _look(cell: Cell) -> str:
    return f"line right {cell.role if cell.role in ('found', 'data', 'residual') else ''}"


def sample_grid(model: Model) -> Iterator[Grid]:
    blocks: dict[Samples, list[Cell]] = {}
    for cell in model.needed:
        if cell.spot.samples:
            blocks.setdefault(cell.spot.samples, []).append(cell)
    if not blocks:
        return
    grid = Grid("Samples", [_VALUE_WIDTH + 1] * max(map(len, blocks.values())))
    grid.add(Item("Samples", "title"))
    grid.add(Item("The terms of each integral, and the trials that tell if what a search found still holds.", "note"))
    for samples, cells in blocks.items():
        calculation = model.parts[cells[0].spot.row.part].calculation
        document = calculation.document
        grid.add()
        grid.add(
            Item(f"{wording.heading(calculation)}. {samples.title}", "band"), *[Item("", "band")] * (len(cells) - 1)
        )
        grid.add(*(Item(Label(each.spot.symbol.label), "head right") for each in cells))
        notes = (c.spot.row.working and (wording.cited(c.entries[:1], document) or c.spot.row.working) for c in cells)
        grid.add(*(Item(note or _unit(c), "line faint small right wrap") for note, c in zip(notes, cells, strict=True)))
        grid.add(*(Item(each, "right data" if each.role == "data" else "right") for each in cells))
        grid.rows += ({} for _ in range(samples.count - 1))
    yield grid
