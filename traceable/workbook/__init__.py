"""The calculation as a workbook of live cell formulae. docs/workbook.md describes it.

calculations → model (cells whose formulae name each other) → grids (where each stands) → xlsx
"""

import warnings
from collections.abc import Sequence

from traceable.calculation.calculation import Calculation
from traceable.calculation.outline import Outline
from traceable.case.model import Case
from traceable.publication import Style
from traceable.workbook import wording
from traceable.workbook.grid import Grid, Item
from traceable.workbook.input_grid import InputGrid
from traceable.workbook.load_cases import load_case_grid
from traceable.workbook.model import Model
from traceable.workbook.results import ResultGrid
from traceable.workbook.steps import StepGrid, sample_grid
from traceable.workbook.xlsx import written
from traceable.writers.embedded import WORKSHEET, record_cells

__all__ = ["taken", "workbook"]

_WITHOUT_EFFECT = {
    "decimal_comma": "The workbook takes its decimal sign from the spreadsheet's language, not from --decimal-comma.",
    "sensitivity": "The workbook has no ranking of the inputs; --sensitivity is for the other formats.",
    "templates": "The workbook has no house style; --templates is for the other formats.",
}


def taken(style: Style) -> Style:
    """The options that bear on a workbook. It has all points and no plots as it is, and warns of the others."""
    for message in (text for name, text in _WITHOUT_EFFECT.items() if style.get(name)):
        warnings.warn(message, stacklevel=6)
    return {"paper": style.get("paper", "A4"), "summary": style.get("summary", False)}


def workbook(case: Case, ratings: Sequence[Calculation], record: str, style: Style) -> bytes:
    carrier = Grid(WORKSHEET, [120], is_hidden=True)
    for text in ("The record of the case as written, for `traceable verify`.", *record_cells(record)):
        carrier.add(Item(text, ""))
    grids = laid_out(Model(case, ratings), style["summary"])
    return written([*grids, carrier], case.headings.get("title", ""), style["paper"])


def laid_out(model: Model, is_summary: bool = False) -> list[Grid]:
    """A summary hides the worksheets of the steps, which compute all the same."""
    outline = Outline(model.ratings)
    names = wording.worksheet_names([part.calculation for part in model.parts])
    steps = [StepGrid(model, index, name, outline) for index, name in enumerate(names)]
    inputs, workings = InputGrid(model), [*(each.grid for each in steps), *sample_grid(model)]
    for grid in workings:
        grid.is_hidden = is_summary
    return [ResultGrid(model, inputs, steps).grid, inputs.grid, *load_case_grid(model), *workings]
