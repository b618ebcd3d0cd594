"""A KISSsoft report as a stream of cells, in which a row is a label, a symbol in brackets, and numbers."""

import io
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from traceable.errors import InputError
from traceable.files.text import MB, check_size, find_encoding
from traceable.importers.model import Fact, cut_short, measured, number
from traceable.importers.terms import TERMS

_LARGEST_MARKUP = 5 * MB  # without pictures. A report has 0.1 MB, and some tenths once Word has saved it
_MOST_CELLS = 200_000  # a report has 3000
_LONGEST_CELL = 300

_PICTURE = re.compile(r"(?<![0-9a-fA-F])[0-9a-fA-F]{64}[0-9a-fA-F\r\n]*+")
_MENDED = (
    (r"\\cell\b", r"\\tab"),
    # striprtf looks for links and fonts with patterns that can take hours on a damaged file.
    (r"\\(?i:field)", r"\\x"),
    (r"(?<!\\)(?=\\f\d)", "\n"),
    (r"\\fcharset\d+", r"\g<0> x;"),
)
_TYPOGRAPHY = str.maketrans("\xa0\u2009\u202f−–‑", "   ---", "\xad\u200b")
_USERS_TEXT = re.compile(
    r"^[ \t]*+(Name|Description|Beschreibung|Comment|Kommentar|Changed by|Geändert von)[ \t]*+:"
    r"(?:[ \t]*+\n(?!.*:[ \t]*+$)|[ \t]*+)(.*)",
    re.MULTILINE,
)
_PAGE = re.compile(r"^[ \t\f]*+(\d{1,3})/(\d{1,3})[ \t]*+$", re.MULTILINE)
_CELL = re.compile(r"\[[^\[\]\n\t]{1,40}\]|(?:[^\s\[]|[ ](?=[^\s\[]))++")
_NUMBER = r"[-+]?\d+(?:[.,]\d+)?(?:e[-+]?\d+)?"
_NUMBERS = re.compile(rf"((?:[ /]*+(?>{_NUMBER})(?![.,\d]))*+)[ /]*+(\(.*)?")
_UNIT = re.compile(r"\(((?:[^()]|\([^()]*\))*)\)\W*$")


def text_of_rtf(data: bytes) -> str:
    from striprtf.striprtf import rtf_to_text

    markup = _PICTURE.sub("", data.decode(find_encoding(io.BytesIO(data), ""), "replace")).lstrip("\ufeff")
    check_size(len(markup), _LARGEST_MARKUP, "its text")
    bare = re.sub(r"\\[\\{}]", "", markup)
    if bare.count("{") > bare.count("}"):
        raise cut_short("its RTF does not end")
    for pattern, replacement in _MENDED:
        markup = re.sub(pattern, replacement, markup)
    try:
        return str(rtf_to_text(markup, errors="replace"))  # type: ignore[no-untyped-call]
    except (ValueError, LookupError, TypeError, OverflowError):
        raise cut_short("its RTF cannot be read") from None


def _key(symbol: str) -> str:
    return "".join(unicodedata.normalize("NFKC", symbol).split())


@dataclass(frozen=True)
class Row:
    place: int  # among the cells
    source: str  # its symbol, or a label in quotes
    unit: str
    numerals: list[str]

    def facts(self, name: str, count: int = 1, step: int = 1) -> list[Fact]:
        """The first `count` values. With a `step`, each is the first of so many, such as a lower and an upper limit."""
        if len(self.numerals) < count * step:
            raise cut_short(f"the row {self.source} has {len(self.numerals)} of {count * step} numbers")
        if (has_unit := name in TERMS and bool(TERMS[name].unit)) and not self.unit:
            raise cut_short(f"the label of {self.source} has no unit")
        values = (number(each, self.source) for each in self.numerals[: count * step : step])
        return [
            measured(name, each, self.unit, self.source) if has_unit else Fact(each, self.source) for each in values
        ]


class Report:
    def __init__(self, text: str) -> None:
        text = text.translate(_TYPOGRAPHY)
        start = found.start() if (found := re.search(r"\[(?:mn|z)\]", text)) else len(text)
        head = text[: min(start, 20_000)]
        descriptions = (each[2] for each in _USERS_TEXT.finditer(head) if each[1] in ("Description", "Beschreibung"))
        self.title = next(descriptions, "")
        text = _USERS_TEXT.sub("", head) + text[len(head) :]
        self.last_page = (0, 0)  # its number, and that of all pages
        text = _PAGE.sub(self._without_page, text)
        self.cells = [each[0][:_LONGEST_CELL].strip() for each in islice(_CELL.finditer(text), _MOST_CELLS + 1)]
        if len(self.cells) > _MOST_CELLS:
            raise InputError(f"it has more than {_MOST_CELLS} cells, as no report has. Check the file.")
        self._places: dict[str, list[int]] = {}
        for place, cell in enumerate(self.cells):
            if cell.startswith("["):
                self._places.setdefault(_key(cell[1:-1]), []).append(place)
        module = self.places("mn")[:1]
        self._mark = "," if module and "," in self.cell(module[0] + 1) else "."

    def _without_page(self, found: re.Match[str]) -> str:
        page, pages = map(int, found.groups())
        if page > pages:
            return found[0]
        self.last_page = (page, pages)
        return ""

    def cell(self, place: int) -> str:
        return self.cells[place] if 0 <= place < len(self.cells) else ""

    @property
    def head(self) -> list[str]:
        """The cells before the first row, without what its author typed."""
        return self.cells[: min((places[0] for places in self._places.values()), default=50)]

    def places(self, symbols: str, within: range | None = None) -> list[int]:
        """Where any of these symbols stands. They are parted by spaces, and a last * stands for any ending."""
        keys = [_key(each) for each in symbols.split()]
        starts = tuple(key[:-1] for key in keys if key.endswith("*"))
        keys += (key for key in self._places if key.startswith(starts)) if starts else ()
        found = (place for key in keys for place in self._places.get(key, ()))
        return sorted(place for place in found if within is None or place in within)

    def rows(self, symbols: str, within: range | None = None) -> Iterator[Row]:
        for place in self.places(symbols, within):
            unit = _UNIT.search(self.cell(place - 1))
            yield Row(place, self.cells[place], unit[1].strip() if unit else "", self.numerals(place + 1))

    def row(self, symbols: str, within: range | None = None) -> Row | None:
        return next(self.rows(symbols, within), None)

    def labelled(self, pattern: str, within: range | None = None) -> Iterator[int]:
        """For the few rows that have no symbol."""
        search = re.compile(pattern, re.IGNORECASE).search
        return (place for place in (range(len(self.cells)) if within is None else within) if search(self.cell(place)))

    def says(self, pattern: str) -> bool:
        return next(self.labelled(pattern), None) is not None

    def after(self, place: int, count: int) -> str:
        return " ".join(self.cells[place + 1 : place + 1 + count])

    def numerals(self, start: int) -> list[str]:
        """The numbers in the cells from here on, with a decimal point."""
        numerals: list[str] = []
        for cell in self.cells[start : start + 24]:
            found = _NUMBERS.fullmatch(cell)
            if not found or (self._mark == "." and "," in found[1]):
                break
            numerals += (each.replace(",", ".") for each in re.findall(_NUMBER, found[1]))
            if found[2]:
                break
        return numerals
