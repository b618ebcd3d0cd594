"""The numbers in a table's cells, where only the rest of the file can tell what `1,878` means."""

import math
import struct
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
_TO_POINTS = bytes.maketrans(b",", b".")
_TO_JSON = bytes.maketrans(b"," + _GAP, b".,")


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
            if any(mark.encode() in piece for mark in set(".,") - decimals) or _has_two_marks(piece):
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


def _has_two_marks(piece: bytes) -> bool:
    """With nothing but digits between them."""
    is_mark = np.frombuffer(piece.translate(_TO_POINTS, b"0123456789"), np.uint8) == ord(".")
    return bool((is_mark[1:] & is_mark[:-1]).any())


@lru_cache(maxsize=4096)
def _numeral_of_shape(shape: bytes) -> Numeral | None:
    """A shape is a cell with 1 for each digit, but for a 0 before a mark. A column has few of them."""
    found = split_cell(shape.decode()) if b"." in shape or b"," in shape else None
    return found[0] if found and not found[1] else None


def _plain_numbers(piece: bytes, mark: bytes) -> Floats | None:
    import orjson

    if piece.translate(None, b"0123456789-eE+ " + mark + _GAP):
        return None
    with suppress(orjson.JSONDecodeError):  # several times as quick as `float`, and as exact, but 007 or .5 is not JSON
        if numbers := orjson.loads(b"[%b]" % piece[:-1].translate(_TO_JSON)):
            return np.frombuffer(struct.pack(f"{len(numbers)}d", *numbers))
    with suppress(ValueError):
        values = np.fromiter(map(float, piece[:-1].replace(b",", b".").split(_GAP)), np.float64)
        return values if np.isfinite(values).all() else None
    return None


def _not_a_number(cell: str) -> str:
    if cell.startswith("="):
        return "is a formula with no stored result; recalculate the file in a spreadsheet program and save it"
    if cell[:4].isdigit() and cell[4:8:3] == "--":
        return "is a date; format the column as numbers and type the value again"
    return "is not a number; give the number alone, with its unit in the heading"
