"""Writes a table of variants as CSV or .xlsx, part by part. The file appears whole or not at all."""

import codecs
import errno
import os
import re
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import groupby
from pathlib import Path
from typing import Any, BinaryIO, TypeAlias
from zipfile import ZIP_DEFLATED, ZipFile

import numpy as np

from traceable import progress
from traceable.algebra.functions import Array
from traceable.calculation.calculation import Slot
from traceable.errors import InputError
from traceable.files.output import atomic_output, refusing
from traceable.files.rows import MOST_COLUMNS
from traceable.rows.columns import Column
from traceable.rows.evaluation import Evaluator
from traceable.rows.outcome import Outcome
from traceable.units.unit import shown

Cells: TypeAlias = Array | Sequence[str]  # floats with NaN for a blank, text, or an array of objects that mixes them
Export: TypeAlias = Callable[[Sequence[tuple[str, Cells]]], None]

_ROWS_OF_A_WORKSHEET, _LONGEST_CELL = 1_048_575, 32_767
_ROWS_IN_THE_CACHE = 4096
_QUOTED = re.compile(rb'["\r\n]')
_LIKE_A_FORMULA = re.compile(r"[=@]|[-+](?![\d.,]*(?:[eE][-+]?\d+)?$)")
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def results(evaluator: Evaluator, columns: Sequence[Column], outcome: Outcome) -> list[tuple[str, Cells]]:
    """Each result under its symbol, with whatever it takes to tell it from another column."""
    headings = result_headings(evaluator, [each.name for each in columns])
    found: list[tuple[str, Cells]] = [(heading, outcome.result(*where)) for where, heading in headings.items()]
    return [*found, ("verdict", outcome.verdicts().tolist()), ("message", outcome.messages().tolist())]


def result_headings(evaluator: Evaluator, inputs: Sequence[str] = ()) -> dict[tuple[Slot, str], str]:
    keys = {(s, name): f"{s.label}.{name}".lstrip(".") for s, names in evaluator.wanted.items() for name in names}
    counts, headings = Counter(keys.values()), {}
    for (slot, name), key in keys.items():
        whose = f" by {slot.standard}" if counts[key] > 1 else " as rated" if key in inputs else ""
        unit = shown(evaluator.slots[slot].symbols[name].unit)
        headings[slot, name] = f"{key}{whose}{unit and f' [{unit}]'}"
    return headings


@contextmanager
def exporting(
    path: Path, protected: Iterable[Path], rows: int, decimal_comma: bool = False, bom: bool | None = None
) -> Iterator[Export]:
    """Excel needs a byte-order mark to take CSV for UTF-8, so on Windows `bom` holds unless it is False."""
    ending = path.suffix.lower()
    if ending not in (".csv", ".xlsx"):
        raise InputError(f"{path}: a table of variants is written as .csv or .xlsx. Give it one of these endings.")
    if ending == ".xlsx" and rows > _ROWS_OF_A_WORKSHEET:
        raise InputError(f"{path}: a worksheet has no room for {rows} rows. Write them as .csv.")
    with atomic_output(path, protected=protected) as file:
        writer = _Workbook(file) if ending == ".xlsx" else _Text(file, decimal_comma)
        if ending == ".csv" and (sys.platform == "win32" if bom is None else bom):
            file.write(codecs.BOM_UTF8)
        is_first = True

        def export(columns: Sequence[tuple[str, Cells]]) -> None:
            nonlocal is_first
            if ending == ".xlsx" and len(columns) > MOST_COLUMNS:
                raise InputError(f"{path}: a worksheet has no room for {len(columns)} columns. Write them as .csv.")
            if is_first:
                writer.append([[heading] for heading, _ in columns])
            is_first = False
            writer.append([cells for _, cells in columns])

        try:
            yield export
            writer.finish()
        except BaseException:
            writer.abandon()
            raise


def with_blanks(numbers: Array) -> Array:
    """As objects, with None for NaN."""
    cells = numbers.astype(object)
    cells[np.isnan(numbers)] = None
    return cells


def _are_numbers(cells: Cells) -> bool:
    return isinstance(cells, np.ndarray) and cells.dtype != object


class _Text:
    def __init__(self, file: BinaryIO, decimal_comma: bool) -> None:
        self.file, self.separator, self.mark = file, *((b";", b",") if decimal_comma else (b",", b"."))

    def append(self, columns: Sequence[Cells]) -> None:
        runs: list[Cells] = []  # neighbouring columns of numbers are spelt out together
        for run in (list(each) for _, each in groupby(columns, _are_numbers)):
            runs += [np.array(run).T] if _are_numbers(run[0]) else run
        for start in range(0, len(columns[0]), _ROWS_IN_THE_CACHE):
            texts = (self._texts(run[start : start + _ROWS_IN_THE_CACHE]) for run in runs)
            self.file.write(b"\r\n".join([*map(self.separator.join, zip(*texts, strict=True)), b""]))

    def _texts(self, cells: Cells) -> Iterable[bytes]:
        if _are_numbers(cells):
            return self._numbers(np.asarray(cells))
        distinct = set(cells)
        numbers = [cell for cell in distinct if not isinstance(cell, str)]
        texts = dict(zip(numbers, self._numbers(np.array(numbers, float)[:, None]), strict=True)) if numbers else {}
        texts |= {cell: self._text(cell) for cell in distinct if isinstance(cell, str)}
        return map(texts.__getitem__, cells)

    def _text(self, cell: str) -> bytes:
        text = (f"'{cell}" if _LIKE_A_FORMULA.match(cell) else cell).encode()  # or a spreadsheet would run it
        needs_quotes = self.separator in text or _QUOTED.search(text)
        return b'"%b"' % text.replace(b'"', b'""') if needs_quotes else text

    def _numbers(self, rows: Array) -> list[bytes]:
        """Each row, with the fewest digits that read back as the same floats, and nothing for NaN."""
        import orjson

        text = bytearray(orjson.dumps(rows.ravel(), option=orjson.OPT_SERIALIZE_NUMPY))
        characters = np.frombuffer(text, np.uint8)
        characters[-1] = ord(",")
        ends = np.flatnonzero(characters == ord(","))
        whole = ends[(characters[ends - 2] == ord(".")) & (characters[ends - 1] == ord("0"))]
        characters[whole - 2] = characters[whole - 1] = 0
        characters[ends[rows.shape[1] - 1 :: rows.shape[1]]] = ord("\n")
        return bytes(text).translate(bytes.maketrans(b",.", self.separator + self.mark), b"\0[nul").split(b"\n")[:-1]

    def finish(self) -> None:
        pass

    def abandon(self) -> None:
        pass


class _Workbook:
    def __init__(self, file: BinaryIO) -> None:
        import openpyxl

        self.file, self.book = file, openpyxl.Workbook(write_only=True)
        self.sheet = self.book.create_sheet("Variants")
        self.sheet.freeze_panes = "A2"
        self._cell = openpyxl.cell.WriteOnlyCell

    def append(self, columns: Sequence[Cells]) -> None:
        with _spooling(), progress.task("Writing the rows", len(columns[0])) as advance:
            for row in zip(*map(self._values, columns), strict=True):
                self.sheet.append(row)
                advance(1)

    def _values(self, cells: Cells) -> Iterable[Any]:
        if _are_numbers(cells):
            return with_blanks(np.asarray(cells))
        return map(self._as_typed, cells)

    def _as_typed(self, value: str | float | None) -> Any:
        if not isinstance(value, str) or not value:
            return None if value == "" else value
        if len(value) > _LONGEST_CELL:
            raise InputError(f"A cell of {len(value)} characters is too long for a worksheet. Write the table as .csv.")
        cell = self._cell(self.sheet, _NOT_IN_XML.sub("\ufffd", value))
        cell.data_type = "s"
        return cell

    @progress.task("Packing the workbook")
    def finish(self) -> None:
        from openpyxl.writer.excel import ExcelWriter

        with _spooling():
            self.sheet.close()
            with Path(self.sheet._writer.out).open("rb") as spooled:  # lxml says nothing if its last block is lost
                spooled.seek(max(0, spooled.seek(0, os.SEEK_END) - 20))
                if not spooled.read().endswith(b"</worksheet>"):
                    raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        with ZipFile(self.file, "w", ZIP_DEFLATED) as archive:  # `book.save` would leave it open if the disk is full
            ExcelWriter(self.book, archive).save()

    def abandon(self) -> None:
        with suppress(Exception):  # what ended the writing is the error to tell
            self.sheet.close()


@contextmanager
def _spooling() -> Iterator[None]:
    """openpyxl gathers a worksheet in a temporary file. If it does so through lxml, a full disk is no OSError."""
    with refusing("A temporary file for the workbook"):
        try:
            yield
        except Exception as error:
            if type(error).__name__ != "SerialisationError":
                raise
            number = getattr(errno, str(error).removeprefix("IO_"), errno.ENOSPC)
            raise OSError(number, os.strerror(number)) from None
