"""A checklist as a workbook. Every cell is text, so that no spreadsheet computes, rounds or reads it as a number."""

import io
import math
from collections.abc import Mapping, Sequence
from zipfile import ZipFile

import openpyxl
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from traceable.files.checklist import seal
from traceable.files.output import refusing
from traceable.marks.reader import FILLED_IN
from traceable.marks.review import FINDINGS

_WIDTHS = {  # in characters
    "citation": 24,
    "form": 52,
    "condition": 38,
    "provenance": 14,
    "finding": 11,
    "reviewer": 14,
    "date": 12,
    "comment": 30,
    "void mark": 30,
    "title": 28,
    "units": 30,
    "reason": 60,
    "kind": 10,
    "symbols": 20,
    "used in": 24,
    "digest": 19,
}
_LINE, _TALLEST = 15, 409  # in points
_PROMPT = "agrees: the form and its condition are what the standard gives. differs: say how in the comment."


def workbook(rows: Sequence[Mapping[str, str]]) -> bytes:
    headings = [each for each in _WIDTHS if each != "void mark" or any(each in row for row in rows)]
    letters = {heading: get_column_letter(column) for column, heading in enumerate(headings, 1)}
    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = "Checklist", "B2"
    top, rule = Alignment(vertical="top", wrap_text=True), Border(bottom=Side("thin", color="BBBBBB"))
    to_fill = PatternFill("solid", fgColor="FFF9E0")
    for line, row in enumerate([dict(zip(headings, headings, strict=True)), *rows], 1):
        for column, heading in enumerate(headings, 1):
            cell = sheet.cell(line, column, row.get(heading) or None)
            cell.data_type = "s" if cell.value else "n"
            cell.alignment, cell.border = top, rule
            cell.number_format = "yyyy-mm-dd" if heading == "date" else "@"
            if heading in FILLED_IN:
                cell.fill = to_fill
        sheet.row_dimensions[line].height = min(_TALLEST, _LINE * max(_lines(row.get(h, ""), h) for h in headings))
    for heading, letter in letters.items():
        sheet.column_dimensions[letter].width = _WIDTHS[heading]
        sheet[f"{letter}1"].font = Font(name="Calibri", size=11, bold=True)
    sheet.auto_filter.ref = sheet.dimensions
    choice = DataValidation(type="list", formula1=f'"{",".join(FINDINGS)}"', allow_blank=True, prompt=_PROMPT)
    choice.showErrorMessage = choice.showInputMessage = True
    choice.add(f"{letters['finding']}2:{letters['finding']}{len(rows) + 2}")
    sheet.add_data_validation(choice)
    sheet.print_title_rows, sheet.page_setup.orientation = "1:1", "landscape"
    sheet.print_area = f"A1:{letters['comment']}{len(rows) + 1}"
    sheet.sheet_properties.pageSetUpPr.fitToPage, sheet.page_setup.fitToHeight = True, 0
    file = io.BytesIO()
    with refusing("A temporary file for the workbook"):
        book.save(file)
    if not any(row.get(heading) for row in rows for heading in (*FILLED_IN, "void mark")):
        with ZipFile(file, "a") as archive:
            archive.comment = seal(archive)
    return file.getvalue()


def _lines(text: str, heading: str) -> int:
    return sum(math.ceil((len(line) + 1) / (_WIDTHS[heading] - 2)) for line in text.split("\n"))
