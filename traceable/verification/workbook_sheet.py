"""Compares a workbook with the same one written again: each cell's formula, and the value that is stored with it."""

import math
import re
import warnings
from collections.abc import Iterator
from io import BytesIO
from typing import Any, TypeAlias

import openpyxl
from openpyxl.utils import get_column_letter

from traceable.errors import InputError
from traceable.files.rows import MOST_CELLS
from traceable.verification.outcome import Discrepancy, Notes
from traceable.verification.wording import text
from traceable.writers.embedded import WORKSHEET

Cells: TypeAlias = dict[tuple[str, int, int], Any]

_PIECE = re.compile(r'("[^"]*")|(?<![\w.])(\d+\.?\d*(?:E[-+]?\d+)?)|(?<=TRUE)\(\)|(?<=FALSE)\(\)|[\s\'$]')
_TOLERANCE, _NOISE = 1e-9, 1e-12
_MOST_TOLD = 200
_SAMPLES = "Samples"  # a trial may lie so close to a zero that another program gets other digits


def differences(theirs: bytes, ours: bytes, notes: Notes) -> list[Discrepancy]:
    try:
        with warnings.catch_warnings(action="ignore"):  # openpyxl warns of each feature that it would not save
            found = [_cells(theirs, is_values) for is_values in (False, True)]
    except Exception:  # a damaged file makes zipfile, the XML parser and openpyxl raise almost anything
        raise InputError("The cells of the workbook are damaged. Get the file again from its sender.") from None
    notes.unchecked.append(
        "The workbook was saved again by another program. Its formulae, text and stored values were compared, but not "
        f"the values stored with the formulae of {_SAMPLES}, nor its formatting and drawings, which can hide or "
        "disguise a cell."
    )
    formulas, values = (_cells(ours, is_values) for is_values in (False, True))
    edited = list(_unlike(found[0], formulas, formulas))
    if edited:  # the values that follow from them would only bury them
        return edited[:_MOST_TOLD]
    if not any(isinstance(formulas.get(place), _Formula) for place in found[1]):
        notes.remarks.append("That program stored no values with the formulae.")
        return []
    stored, values = ({at: value for at, value in each.items() if at[0] != _SAMPLES} for each in (found[1], values))
    return list(_unlike(stored, values, formulas))[:_MOST_TOLD]


class _Formula(str):
    __slots__ = ()


def _cells(data: bytes, is_values: bool) -> Cells:
    cells: Cells = {}
    seen = 0
    for sheet in openpyxl.load_workbook(BytesIO(data), read_only=True, data_only=is_values).worksheets:
        sheet.reset_dimensions()  # a file may understate them
        for row in sheet.iter_rows() if sheet.title != WORKSHEET else ():
            if (seen := seen + len(row) + 1) > MOST_CELLS:
                raise ValueError("too many cells")
            for cell in (each for each in row if each.value not in (None, "")):
                value = _Formula(getattr(cell.value, "text", cell.value)) if cell.data_type == "f" else cell.value
                cells[sheet.title, cell.row, cell.column] = value
    return cells


def _unlike(theirs: Cells, ours: Cells, names: Cells) -> Iterator[Discrepancy]:
    for place in ours | theirs:
        found, computed = theirs.get(place), ours.get(place)
        if not _alike(found, computed):
            sheet, row, column = place
            beside = (names.get((sheet, row, each)) for each in (1, 2, 3))
            label = next((each for each in beside if type(each) is str and not each.isdigit()), "")
            name = f"{sheet[:40]}, cell {get_column_letter(column)}{row}{label and f' ({label[:40]})'}"
            yield Discrepancy("altered", "sheet", name, _told(found), _told(computed))


def _told(content: Any) -> str:
    return "nothing" if content is None else text(f"{content:.15g}" if isinstance(content, float) else str(content))


def _alike(theirs: Any, ours: Any) -> bool:
    if isinstance(theirs, _Formula) or isinstance(ours, _Formula):
        return type(theirs) is type(ours) and (theirs == ours or _alike_spelled(theirs, ours))
    if type(theirs) in (int, float) and type(ours) in (int, float):
        return math.isclose(theirs, ours, rel_tol=_TOLERANCE, abs_tol=_NOISE)
    if ours == "#N/A":  # programs tell the kinds of error apart
        return isinstance(theirs, str) and theirs.startswith("#")
    return bool(theirs == ours)


def _alike_spelled(theirs: str, ours: str) -> bool:
    """Programs respell numbers, keep 15 digits of them, and have their own ways with spaces and quotes."""
    (a, x), (b, y) = _apart(theirs), _apart(ours)
    return a == b and len(x) == len(y) and all(math.isclose(*pair, rel_tol=1e-12) for pair in zip(x, y, strict=True))


def _apart(formula: str) -> tuple[str, list[float]]:
    """Without its numbers, and those."""
    numbers = [float(number) for _, number in _PIECE.findall(formula) if number]
    return _PIECE.sub(lambda found: found[1] or "#" * bool(found[2]), formula), numbers
