"""Excel workbooks (.xlsx), as the text of their cells."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import IO, Any

from traceable.errors import InputError
from traceable.files.header import checked, find_header
from traceable.files.merged import Merged, merged_ranges, unmerged
from traceable.files.numerals import Marks
from traceable.files.rows import BETWEEN_CELLS, LARGEST_TABLE, MOST_CELLS, Record, Rows, past_limit
from traceable.files.text import MB, check_size
from traceable.units.typed import quoted

LARGEST_UNPACKED = 300 * MB
LARGEST_OTHER_PART = 30 * MB  # shared strings, styles and the like, which openpyxl holds in memory whole

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_BOOK = "xl/workbook.xml"
_DENSEST_PACKING = 200  # real sheets shrink about tenfold
_MOST_ROWS = 1_048_576  # Excel's own limit
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')  # in a number format; _% is a space as wide as that sign
_STRICT = b"purl.oclc.org/ooxml/spreadsheetml"


def is_workbook(file: IO[bytes]) -> bool:
    file.seek(0)
    return file.read(4) in (_ZIP, _OLD_OFFICE)


class Worksheet:
    """The first visible sheet that has content. Its `records` are the rows that are not blank."""

    or_else = ""  # another form in which the file would be read

    def __init__(self, file: IO[bytes], place: str) -> None:
        file.seek(0)
        self._data, self._place = file.read(LARGEST_TABLE + 1), place
        check_size(len(self._data), LARGEST_TABLE, place)
        self._cells = self._characters = 0
        self.merged: list[Merged] = []
        self._typed: list[str] = []  # the cells that hold text, in which a number may have been typed
        try:
            with warnings.catch_warnings(action="ignore"):  # openpyxl warns of each feature that it would not save
                self.records = self._read()
        except InputError:
            raise
        except Exception:  # a damaged file makes zipfile, the XML parser and openpyxl raise almost anything
            remedy = f"save it from the spreadsheet program as .xlsx without a password{self.or_else}"
            raise InputError(f"{place} is damaged, or is not an .xlsx workbook; {remedy}") from None

    def _read(self) -> list[Record]:
        with zipfile.ZipFile(io.BytesIO(self._data)) as archive:
            check_parts(archive.infolist(), self._place)
            settings = archive.read(_BOOK) if _BOOK in archive.namelist() else b""
        if _STRICT in settings:
            remedy = 'save it as the type "Excel Workbook (*.xlsx)"' + self.or_else
            raise InputError(f"{self._place} is a Strict Open XML workbook, which cannot be read; {remedy}")
        self._never_calculated = b'fullCalcOnLoad="1"' in settings
        book = self._open(results=False)
        sheets = (sheet for sheet in book.worksheets if sheet.sheet_state == "visible")
        for sheet in sheets:
            if records := list(self._sheet_records(sheet)):
                if book.active in list(sheets) and next(self._sheet_records(book.active), None):
                    names = (
                        f"{quoted(sheet.title)} comes first, but {quoted(book.active.title)} was open when it was saved"
                    )
                    raise InputError(f"{self._place}: the sheet {names}; move the table to the front and save it there")
                with sheet._get_source() as source:  # a sheet that is read row by row knows no merged cells
                    self.merged = merged_ranges(source)
                return records
        return []

    def _open(self, *, results: bool) -> Any:
        import openpyxl

        book = openpyxl.load_workbook(io.BytesIO(self._data), read_only=True, data_only=results, keep_links=False)
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # some programs state them wrongly
        return book

    def _sheet_records(self, sheet: Any) -> Iterator[Record]:
        results = None  # openpyxl gives formulas or their results, so the second reading starts at the first formula
        for line, row in enumerate(sheet.iter_rows(), 1):
            if results is None and any(cell.data_type == "f" for cell in row):
                results = self._open(results=True)[sheet.title].iter_rows(min_row=line)
            cells = list(map(self._text, row, next(results) if results else row))
            self._cells += len(cells)
            self._characters += sum(map(len, cells))
            for count, limit, things in (
                (line, _MOST_ROWS, "rows"),
                (self._cells, MOST_CELLS, "cells"),
                (self._characters, LARGEST_TABLE, "characters"),
            ):
                if count > limit:
                    raise past_limit(self._place, limit, things)
            if any(map(str.strip, cells)):
                yield line, cells

    def _text(self, cell: Any, result: Any) -> str:
        value = result.value
        unknown = value is None or (value == 0 and self._never_calculated)  # some libraries store 0 for a result
        if cell.data_type == "f" and unknown and result.data_type != "str":  # an empty text is a result too
            return cell.value if isinstance(cell.value, str) else "={…}"
        match value:
            case None:
                return ""
            case bool():
                return str(value).upper()
            case str():
                self._typed.append(value)
                return value
            case int() | float() if "%" in _LITERAL.sub("", result.number_format):
                return f"{value * 100:.15g} %"
            case int() | float():
                return _Stored(repr(value).removesuffix(".0"))
        return str(value).removesuffix(" 00:00:00")


class Workbook(Worksheet):
    """That sheet as a table of numbers under a header."""

    or_else = ", or as CSV"

    def __init__(self, file: IO[bytes], place: str) -> None:
        super().__init__(file, place)
        records = self.records
        self._marks = Marks.shown_by([BETWEEN_CELLS.join(self._typed)], ";")
        if self._marks.decimal != "." or self._marks.is_assumed:
            records = [(line, list(map(_beyond_doubt, cells))) for line, cells in records]
        header = checked(find_header((cells for _, cells in records), ","), place)
        self.header, self._records = unmerged(header, records, self.merged, place)
        if len(self._records) * len(self.header.headings) > MOST_CELLS:
            raise past_limit(place, MOST_CELLS, "cells")

    def chunks(self, size: int) -> Iterator[Rows]:
        width = len(self.header.headings)
        padded = ((line, cells + [""] * (width - len(cells))) for line, cells in self._records)
        while batch := list(islice(padded, size)):
            yield Rows.of(batch, width, "give each filled column a heading")

    def marks(self, chunks: Iterable[Rows]) -> Marks:
        """Decided by the cells of text alone, as the point of a stored number is ours."""
        return self._marks


def plausible_size(part: zipfile.ZipInfo) -> int:
    return max(MB, _DENSEST_PACKING * part.compress_size)


def check_parts(parts: list[zipfile.ZipInfo], place: str) -> None:
    """By their stated sizes, past which zipfile unpacks nothing."""
    check_size(sum(part.file_size for part in parts), LARGEST_UNPACKED, f"{place}, unpacked,")
    for part in parts:
        if part.filename.endswith((".xml", ".rels")):
            is_cells = part.filename.startswith(("xl/worksheets/", "xl/pivotCache/"))
            limit = plausible_size(part) if is_cells else min(plausible_size(part), LARGEST_OTHER_PART)
            check_size(part.file_size, limit, f"{place}, in its part {quoted(part.filename)},")


class _Stored(str):
    """The text of a cell that the workbook holds as a number."""

    __slots__ = ()


def _beyond_doubt(cell: str) -> str:
    """A stored 1.878 as 1.8780, for a sheet whose text has, or may have, decimal commas."""
    return f"{cell}0" if isinstance(cell, _Stored) and cell[-4:-3] == "." and "e" not in cell else cell
