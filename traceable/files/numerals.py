"""The numbers in a table's cells, where only the rest of the file can tell what `1,878` means."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

import numpy as np

from traceable.errors import InputError
from traceable.files.rows import BETWEEN_CELLS
from traceable.units.conversion import Floats
from traceable.units.number import OTHER_MARK, Numeral, ambiguity, split_number
from traceable.units.quantity import LONGEST_TEXT
from traceable.units.typed import plain, quoted

_PIECE = 1 << 17
_GAP = BETWEEN_CELLS.encode()
_TO_SHAPE = bytes.maketrans(b"\x010123456789", b"01111111111")
_TO_OUTLINE = bytes.maketrans(b"0123456789,", b"1111111111.")
_EXACT_DIGITS = 15
_POWERS_OF_TEN = np.array([float(10**power) for power in range(_EXACT_DIGITS + 1)])


@dataclass(frozen=True)
class Marks:
    """What a lone point or comma before three digits means in one file. A mark in neither string is refused."""

    decimal: str = ""
    thousands: str = ""
    is_assumed: bool = False  # the file has cells like 4.800, and nothing shows that their point is a decimal one

    @classmethod
    def shown_by(cls, texts: Iterable[str], separator: str) -> "Marks":
        """Decided by those cells of `texts` that can be read in one way only."""
        decimals: set[str] = set()
        groups: set[str] = set()
        doubts: set[str] = set()
        for piece in _pieces(texts):  # one that has only the marks already known, and no 1.000.000, tells nothing new
            if any(mark.encode() in piece for mark in set(".,") - decimals) or b".111." in piece.translate(_TO_OUTLINE):
                shapes = piece.replace(b"0.", b"\x01.").replace(b"0,", b"\x01,").translate(_TO_SHAPE)
                for numeral in filter(None, map(_numeral_of_shape, set(shapes.split(_GAP)))):
                    (doubts if numeral.doubtful else decimals).add(numeral.decimal_mark)
                    groups.add(numeral.group_mark)
        point, comma = (mark in decimals or OTHER_MARK[mark] in groups for mark in ".,")
        if point and comma:
            return cls()
        if comma:
            return cls(",", "." if "." in groups else "")
        if point:  # semicolons are themselves a sign of decimal commas
            return cls(".", "," if "," in groups or separator != ";" else "")
        return cls() if "," in doubts else cls(".", is_assumed="." in doubts and separator != ",")

    def settle(self, numeral: Numeral, cell: str) -> Decimal:
        if not numeral.doubtful or numeral.decimal_mark in self.decimal:
            return numeral.value
        if numeral.decimal_mark in self.thousands:
            return numeral.value.scaleb(3)
        as_decimal = f"{numeral.value}0".replace(".", self.decimal or numeral.decimal_mark)
        raise InputError(f"{quoted(cell)} {ambiguity(numeral, as_decimal)}, since the other cells do not settle it")

    def read_cell(self, cell: str) -> float:
        numeral, rest = split_cell(cell) or (None, "")
        if numeral is None or rest:
            raise InputError(f"{quoted(cell)} {_not_a_number(cell)}")
        if not math.isfinite(value := float(self.settle(numeral, cell))):
            raise InputError(f"{quoted(cell)} is too large to calculate with; check its exponent")
        return value

    def read_all(self, text: str) -> Floats | None:
        """The quick way: all cells of `text` as floats, or None unless every one is a plain number."""
        parts = []
        for piece in _pieces([text]):
            if (values := _plain_numbers(piece, self.decimal.encode())) is None:
                return None
            parts.append(values)
        return np.concatenate(parts)


def split_cell(cell: str) -> tuple[Numeral, str] | None:
    return split_number(plain(cell)) if len(cell) <= LONGEST_TEXT else None


def _pieces(texts: Iterable[str]) -> Iterator[bytes]:
    """Whole cells, each with a gap after it, as many at a time as fit the cache."""
    for text in texts:
        data, start = text.encode() + _GAP, 0
        while start < len(data):
            end = data.index(_GAP, min(start + _PIECE, len(data) - 1)) + 1
            yield data[start:end]
            start = end


@lru_cache(maxsize=4096)
def _numeral_of_shape(shape: bytes) -> Numeral | None:
    """A shape is a cell with 1 for each digit, but for a 0 before a mark. A column has few of them."""
    found = split_cell(shape.decode()) if b"." in shape or b"," in shape else None
    return found[0] if found and not found[1] else None


def _plain_numbers(piece: bytes, mark: bytes) -> Floats | None:
    if b" " in piece:
        piece = piece.replace(_GAP + b" ", _GAP).lstrip()
    others = piece.translate(None, b"0123456789-" + mark + _GAP)
    if others.translate(None, b"eE+ "):
        return None
    piece = piece.replace(b",", b".")
    if not others and (values := _short_decimals(piece)) is not None:
        return values
    with suppress(ValueError):
        values = np.fromiter(map(float, piece[:-1].split(_GAP)), np.float64)
        return values if np.isfinite(values).all() else None
    return None


def _short_decimals(data: bytes) -> Floats | None:
    """Reads cells like -12.345 as integers, which is several times quicker, and divides by a power of ten.

    With 15 digits or fewer both are exact, so the quotient is the very float that `float` gives.
    """
    characters = np.frombuffer(data, np.uint8)
    stops = np.flatnonzero((characters == ord(_GAP)) | (characters == ord(".")))
    is_point = characters[stops] == ord(".")
    ends, points = stops[~is_point], stops[is_point]
    cells = np.flatnonzero(is_point) - np.arange(len(points))  # the cell of each point
    if (
        np.diff(ends, prepend=-1).max() > _EXACT_DIGITS + 1
        or (characters[ends - 1] < ord("0")).any()  # a cell does not end in a digit
        or (np.diff(cells) == 0).any()  # has two points
        or (characters[np.flatnonzero(characters == ord("-")) - 1] != ord(_GAP)).any()  # has a minus within
    ):
        return None
    values = np.fromstring(data[:-1].translate(bytes.maketrans(_GAP, b" "), b"."), np.int64, sep=" ").astype(np.float64)
    values[cells] /= _POWERS_OF_TEN[ends[cells] - points - 1]
    return values


def _not_a_number(cell: str) -> str:
    if cell.startswith("="):
        return "is a formula with no stored result; recalculate the file in a spreadsheet program and save it"
    if cell[:4].isdigit() and cell[4:8:3] == "--":
        return "is a date; format the column as numbers and type the value again"
    return "is not a number; give the number alone, with its unit in the heading"
