"""Reads a filled-in checklist. Its rows and columns may stand in any order, and among others."""

import io
import os
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from traceable.errors import InputError
from traceable.files.rows import LARGEST_TABLE, Record
from traceable.files.text import read_bytes
from traceable.files.workbook import Worksheet, is_workbook
from traceable.marks.review import FINDINGS, Mark, Review
from traceable.marks.subjects import DIGITS, subjects
from traceable.registry import discovery
from traceable.units.typed import quoted

FILLED_IN = ("finding", "reviewer", "date", "comment")
BETWEEN_STANDARDS = "; "
_HEADINGS = ("citation", "symbols", "used in", "digest", *FILLED_IN)
_DIGEST = re.compile(f"[0-9a-f]{{{DIGITS}}}")
_LONGEST, _MOST_PROBLEMS, _TOP_ROWS = 2000, 10, 20
_WRITES_ONE = "`traceable formulas --checklist -o FILE.xlsx` writes a checklist"
_RESTORE = "restore it from a new checklist"


def read_review(file: str | os.PathLike[str]) -> Review:
    path = Path(file)
    data = io.BytesIO(read_bytes(path, LARGEST_TABLE))
    if not is_workbook(data):
        raise InputError(f"{path} is no .xlsx workbook. Save the checklist as one; {_WRITES_ONE}.")
    found: dict[str, tuple[_Row, Mark]] = {}
    problems: list[str] = []
    lost: list[str] = []
    for row in _rows(Worksheet(data, str(path)), str(path)):
        try:
            if mark := _mark(row):
                first, same = found.setdefault(mark.digest, (row, mark))
                if same != mark:
                    raise row.refusal("digest", f"row {first.line} marks this formula too; keep one of the two")
                lost += [] if _is_installed(row, mark) else [row.cell("citation")]
        except InputError as error:
            problems += error.problems
    if problems:
        more = len(problems) - _MOST_PROBLEMS
        raise InputError(*problems[:_MOST_PROBLEMS], *[f"{path} has {more} more such faults."] * (more > 0))
    if lost:
        cells = ", ".join(lost[:_MOST_PROBLEMS]) + " and others" * (len(lost) > _MOST_PROBLEMS)
        message = f"{path}, {cells}: the program has no formula under that citation, so its mark is void."
        warnings.warn(message, stacklevel=2)
    return Review({digest: mark for digest, (_, mark) in found.items()}, path)


@dataclass(frozen=True)
class _Row:
    place: str
    columns: dict[str, int]
    line: int
    cells: list[str]

    def __getitem__(self, heading: str) -> str:
        return _text(next(iter(self.cells[self.columns[heading] :]), ""))

    def cell(self, heading: str) -> str:
        return _cell(self.columns[heading], self.line)

    def refusal(self, heading: str, cause: str) -> InputError:
        return InputError(f"{self.place}, {self.cell(heading)}: {cause}.")


def _cell(column: int, line: int) -> str:
    from openpyxl.utils import get_column_letter

    return f"cell {get_column_letter(column + 1)}{line}"


def _text(cell: str) -> str:
    """On one line. Excel writes a carriage return as _x000D_."""
    return "".join(each if each.isprintable() else "�" for each in " ".join(cell.replace("_x000D_", " ").split()))


def _rows(sheet: Worksheet, place: str) -> Iterator[_Row]:
    def headings(record: Record) -> list[str]:
        return [_text(cell).casefold() for cell in record[1]]

    header = max(sheet.records[:_TOP_ROWS], key=lambda each: len({*headings(each)} & {*_HEADINGS}), default=(1, []))
    top, names = header[0], headings(header)
    if missing := [heading for heading in _HEADINGS if heading not in names]:
        if len(missing) > len(_HEADINGS) / 2:
            cause = "the headings of a checklist do not start here; it must be the first sheet"
            raise InputError(f"{place}, {_cell(0, top)}: {cause}. {_WRITES_ONE}.")
        cells = f"{_cell(0, top)} to {_cell(len(names) - 1, top)}"
        raise InputError(f"{place}, {cells}: no column is headed {' or '.join(map(quoted, missing))}; {_RESTORE}.")
    columns = {heading: names.index(heading) for heading in _HEADINGS}
    for column, name in enumerate(names):
        if columns.get(name, column) != column:
            raise InputError(f"{place}, {_cell(column, top)}: a second column is headed {quoted(name)}; rename one.")
    for merged in sheet.merged:
        if merged.bottom > top and any(merged.left <= column <= merged.right for column in columns.values()):
            cause = "it is merged with others; unmerge them, and fill in each row"
            raise InputError(f"{place}, {_cell(merged.left, merged.top)}: {cause}.")
    return (_Row(place, columns, line, cells) for line, cells in sheet.records if line > top)


def _mark(row: _Row) -> Mark | None:
    digest, finding = row["digest"].lower(), row["finding"].casefold()
    is_filled = any(row[heading] for heading in FILLED_IN)
    if (digest or is_filled) and not _DIGEST.fullmatch(digest):
        raise row.refusal("digest", f"{quoted(row['digest'])} is not the digest of a formula; {_RESTORE}")
    if finding and finding not in FINDINGS:
        raise row.refusal("finding", f"{quoted(row['finding'])} is no finding; write agrees or differs, or nothing")
    if re.fullmatch(r"[0-9]{5}(\.[0-9]+)?", row["date"]):  # a spreadsheet's count of days
        raise row.refusal("date", f"{quoted(row['date'])} is a number; format the cell as a date")
    for heading in _HEADINGS:
        if len(row[heading]) > _LONGEST:
            raise row.refusal(heading, f"it has more than {_LONGEST} characters; shorten it")
    if not is_filled:
        return None
    standards = tuple(name.strip() for name in row["used in"].split(BETWEEN_STANDARDS.strip()))
    return Mark(digest, standards, row["citation"], row["symbols"], finding, *(row[each] for each in FILLED_IN[1:]))


def _is_installed(row: _Row, mark: Mark) -> bool:
    """Whether the program has a formula in the mark's place, in whatever form."""
    installed = [subjects(discovery.document(name)) for name in mark.standards if name in discovery.documents()]
    if not installed:
        cause = f"{quoted(row['used in'])} is no installed standard; install its formula package, or remove the row"
        raise row.refusal("used in", cause)
    for subject in (each[mark.digest] for each in installed if mark.digest in each):
        if not subject.is_at(mark.citation, mark.symbols):
            cause = f"the digest is that of {subject.citation} ({subject.symbols}), which this row does not cite"
            raise row.refusal("digest", f"{cause}; undo the edit, or the sorting that left out some columns")
    return any(subject.is_at(mark.citation, mark.symbols) for each in installed for subject in each.values())
