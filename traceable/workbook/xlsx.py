"""Writes the grids as an .xlsx file. Text is always written as text, so nothing that a user typed becomes a formula."""

import math
import re
import textwrap
from datetime import datetime
from io import BytesIO
from typing import Any

import xlsxwriter

from traceable.errors import InputError
from traceable.notation.atoms import printable
from traceable.workbook.cells import Cell, Stored, called, literal
from traceable.workbook.excel import beyond_excel
from traceable.workbook.grid import OWN_ROW, Addresses, Grid, Item, Label, letters
from traceable.writers.embedded import WORKSHEET

_DATE = datetime(2000, 1, 1)  # the same case must give the same bytes
_LONGEST_TEXT, _LONGEST_LIST = 32767, 255  # Excel's limits
_LINE, _TALLEST = 13.5, 400  # points
_SCALES = {"title": 1.6, "subtitle": 1.25, "small": 0.85}  # of letters, against a column's unit of width
_LOOKS: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 15},
    "subtitle": {"bold": True, "font_size": 12},
    "note": {"italic": True, "font_color": "#5B6470"},
    "head": {"bold": True, "font_color": "#FFFFFF", "bg_color": "#27415F"},
    "band": {"bold": True, "bg_color": "#E3E9F1"},
    "line": {"bottom": 1, "bottom_color": "#DDE1E6"},
    "faint": {"font_color": "#5B6470"},
    "small": {"font_size": 9},
    "bold": {"bold": True},
    "right": {"align": "right"},
    "indent": {"align": "left", "indent": 1},
    "wrap": {"text_wrap": True},
    "warning": {"bg_color": "#FFF4DC"},
    "input": {"bg_color": "#FFF9C9", "font_color": "#0B3FA8", "border": 1, "border_color": "#D8CF8A"},
    "found": {"bg_color": "#E9DDF7", "italic": True},
    "data": {"bg_color": "#E2F0EF", "italic": True},
    "general": {"num_format": "General"},
    "residual": {"num_format": "[<1E-12]0;0.0E+00"},
    "changed": {"num_format": '"changed";;', "font_color": "#9A5B00", "align": "left"},
}
_SIGNALS = {
    ("#FFFFFF", "#B3261E"): ("stale", "not covered", "refused", "invalid input", "invalid", "fail"),
    ("#7A4A00", "#FFE2A8"): ("not met", "unknown", "unusual"),
    ("#17632F", "#DDF1E1"): ("pass", "holds"),
}


def written(grids: list[Grid], title: str, paper: str) -> bytes:
    book = xlsxwriter.Workbook(file := BytesIO(), {"in_memory": True})
    book.set_properties({"title": printable(title)[:255], "created": _DATE})
    writer = _Writer(book, Addresses(grids))
    for grid in grids:
        writer.worksheet(grid, paper)
    book.close()
    return file.getvalue()


class _Writer:
    def __init__(self, book: Any, addresses: Addresses) -> None:
        self.book, self.addresses = book, addresses
        self._formats: dict[tuple[str, str], Any] = {}
        self._subscript = {
            colour: book.add_format({"font_size": 10, "font_script": 2, **look})
            for colour, look in ((False, {}), (True, {"bold": True, "font_color": "#FFFFFF"}))
        }

    def worksheet(self, grid: Grid, paper: str) -> None:
        sheet = self.book.add_worksheet(grid.name)
        for column, width in enumerate(grid.widths):
            sheet.set_column(column, column, width)
        for row, items in enumerate(grid.rows):
            self._outline(sheet, grid, row)
            for column, item in items.items():
                self._item(sheet, grid, row, column, item)
        last = len(grid.rows) - 1, (grid.printed or len(grid.widths)) - 1
        if grid.name not in ("Samples", WORKSHEET):
            self._signals(sheet, *last)
        if any(grid.frozen):
            sheet.freeze_panes(*grid.frozen)
            sheet.repeat_rows(grid.frozen[0] - 1)
        if grid.is_hidden:
            sheet.hide()
        else:  # LibreOffice would print even a hidden worksheet that has one
            sheet.print_area(0, 0, *last)
        sheet.hide_gridlines(2)
        sheet.outline_settings(symbols_below=False)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576", "formula_differs": "A1:XFD1048576"})
        sheet.set_paper(9 if paper == "A4" else 1)
        if sum(grid.widths) > 130:
            sheet.set_landscape()
        sheet.set_margins(0.5, 0.5, 0.6, 0.7)
        sheet.set_footer("&L&8&A&R&8&P / &N")
        sheet.fit_to_pages(1, 0)

    def _outline(self, sheet: Any, grid: Grid, row: int) -> None:
        lines = max((_lines(item, grid.widths[c : c + item.span]) for c, item in grid.rows[row].items()), default=1)
        height = min(_TALLEST, _LINE * lines + 2) if lines > 1 else None
        if row in grid.tucked:
            sheet.set_row(row, height, None, {"level": 1, "hidden": True})
        elif height or row + 1 in grid.tucked:
            sheet.set_row(row, height, None, {"collapsed": row + 1 in grid.tucked})

    def _signals(self, sheet: Any, last_row: int, last_column: int) -> None:
        for (ink, ground), words in _SIGNALS.items():
            rule = called("OR", (f"A1={literal(word)}" for word in words))
            look = self.book.add_format({"font_color": ink, "bg_color": ground, "bold": True})
            sheet.conditional_format(0, 0, last_row, last_column, {"type": "formula", "criteria": rule, "format": look})

    def _format(self, style: str, number: str = "") -> Any:
        if (style, number) not in self._formats:
            look: dict[str, Any] = {"font_size": 10, "valign": "vcenter"} | ({"num_format": number} if number else {})
            for name in style.split():
                look |= _LOOKS[name]
            self._formats[style, number] = self.book.add_format(look)
        return self._formats[style, number]

    def _item(self, sheet: Any, grid: Grid, row: int, column: int, item: Item) -> None:
        content, look = item.content, self._format(item.style)
        if item.span > 1:
            sheet.merge_range(row, column, row, column + item.span - 1, "", look)
        if isinstance(content, Cell):
            self._cell(sheet, grid, row, column, content, item.style)
        elif isinstance(content, Label) and (parts := re.fullmatch(r"([^_]+)_([^\s(]+)(.*)", content.text)):
            subscript = self._subscript["head" in item.style]
            rest = (look, parts[3]) if parts[3] else ()
            sheet.write_rich_string(row, column, look, parts[1], subscript, parts[2], *rest, look)
        else:
            text = content.text if isinstance(content, Label) else content
            _text(sheet, row, column, text, look, is_exact=grid.name == WORKSHEET)

    def _cell(self, sheet: Any, grid: Grid, row: int, column: int, cell: Cell, style: str) -> None:
        values = cell.values
        look = self._format(style, _number_format(values))
        texts = [cell.formula] if isinstance(cell.formula, str) else cell.formula
        formulas = [self.addresses.spelled(each, grid) for each in texts] * (len(values) // len(texts))
        if fault := next(filter(None, map(beyond_excel, dict.fromkeys(formulas))), ""):
            place = f"{grid.name}, cell {letters(column)}{row + 1}"
            raise InputError(f"The workbook cannot be written: the formula in {place} {fault}. Write another format.")
        for line, (formula, value) in enumerate(zip(formulas, values, strict=True), row):
            if formula:
                own = formula.replace(OWN_ROW, str(line + 1))
                sheet.write_formula(line, column, own, look, "#N/A" if value is None else value)
            elif isinstance(value, float | int):
                sheet.write_number(line, column, value, look)
            else:
                _text(sheet, line, column, value or "–", look)
        choices = cell.spot.symbol.choices
        if "input" in style.split() and choices and len(",".join(choices)) <= _LONGEST_LIST:
            sheet.data_validation(row, column, row, column, {"validate": "list", "source": list(choices)})


def _lines(item: Item, widths: list[float]) -> float:
    """Its height. Not every program fits a row to wrapped text, and none does for merged cells."""
    if "wrap" not in item.style or not isinstance(item.content, str):
        return 1
    scale = next((_SCALES[name] for name in item.style.split() if name in _SCALES), 1)
    room = int(sum(widths) / scale)
    return scale * (len(textwrap.wrap(item.content, room)) if len(item.content) > room else 1)


def _text(sheet: Any, row: int, column: int, text: str, look: Any, is_exact: bool = False) -> None:
    text = text if is_exact else printable(text)[: _LONGEST_TEXT - 1]
    if not text:
        sheet.write_blank(row, column, None, look)
    else:  # XlsxWriter takes text between these tags for markup of its own
        sheet.write_string(row, column, text + " " * (text.startswith("<r>") and text.endswith("</r>")), look)


def _number_format(values: list[Stored]) -> str:
    """Six figures of the largest value."""
    largest = max((abs(each) for each in values if isinstance(each, float | int)), default=0)
    if not 1e-3 <= (largest or 1) < 1e7:
        return "0.00000E+00"
    decimals = 5 - math.floor(math.log10(float(f"{largest:.6g}") or 1))
    return f"0.{'0' * decimals}" if decimals > 0 else "0"
