"""CSV, with commas, semicolons or tabs."""

import csv
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice
from typing import IO, TYPE_CHECKING

from traceable.errors import InputError
from traceable.files.header import Header, checked, find_header
from traceable.files.numerals import Marks
from traceable.files.rows import BETWEEN_CELLS, LONGEST_LINE, MOST_CELLS, MOST_LINES, Record, Rows, past_limit
from traceable.files.text import find_encoding, text_blocks

if TYPE_CHECKING:
    from _csv import Reader

_SEPARATORS = "\t;,"  # a comma last, since it may be a decimal mark
_DECLARED = re.compile(r' *"?sep=([^\w"])"?[\s;,]*', re.IGNORECASE)
_TOP_LINES, _TOP_CHARACTERS = 1000, 100_000


class Delimited:
    separator: str

    def __init__(self, file: IO[bytes], place: str) -> None:
        self._file, self._place, self._encoding = file, place, find_encoding(file, place)
        top = self._top()
        declared = _DECLARED.fullmatch(top[0]) if top else None
        if declared:
            top[0] = ""
        found = [(*option, each) for each in (declared[1] if declared else _SEPARATORS) if (option := _try(top, each))]
        header, self._top_lines, self.separator = max(found, key=lambda option: option[0].fit, default=(None, 0, ""))
        self.header = checked(header, place)

    def chunks(self, size: int) -> Iterator[Rows]:
        """The rows below the header, from the start each time, and from at most `size` lines in a chunk."""
        width, done = len(self.header.headings), self._top_lines
        lines = islice(self._lines(), done, None)
        remedy = f"give each column one cell, and put quotes round a cell that holds {self.separator!r}"
        while batch := list(islice(lines, min(size, MOST_CELLS // width))):
            if rows := self._regular(batch, done + 1):
                done += len(batch)
            else:
                reader = csv.reader(_tidied(chain(batch, lines), self.separator), delimiter=self.separator, strict=True)
                rows = Rows.of(self._records(reader, done, len(batch)), width, remedy)
                done += reader.line_num
            if rows.lines:
                yield rows

    def marks(self, chunks: Iterable[Rows]) -> Marks:
        return Marks.shown_by(chain(self.header.headings, (rows.text for rows in chunks)), self.separator)

    def _lines(self) -> Iterator[str]:
        return chain.from_iterable(self._line_lists())

    def _line_lists(self) -> Iterator[list[str]]:
        rest, count = "", 0
        for block in text_blocks(self._file, self._encoding, self._place):
            lines = (rest + block).split("\n")
            if len(lines[0]) > LONGEST_LINE:
                raise past_limit(f"{self._place}, line {count + 1},", LONGEST_LINE, "characters")
            rest = lines.pop()
            if (count := count + len(lines)) > MOST_LINES:
                raise past_limit(self._place, MOST_LINES, "lines")
            yield lines
        yield [rest] if rest else []

    def _top(self) -> list[str]:
        top, characters = [], 0
        for line in islice(self._lines(), _TOP_LINES):
            top.append(line)
            if (characters := characters + min(len(line), _TOP_CHARACTERS // 10)) > _TOP_CHARACTERS:
                break
        return top

    def _regular(self, batch: list[str], first_line: int) -> Rows | None:
        """The quick way, for lines with no quotes, no blank row and no ragged one."""
        text, separator, width = "\n".join(batch).rstrip("\n") + "\n", self.separator, len(self.header.headings)
        if batch[0].count(separator) == width:  # some programs end each line with a separator
            text = text.replace(f"{separator}\n", "\n")
        skeleton = text.encode().translate(None, bytes(set(range(256)) - set(f'{separator}\n"'.encode())))
        row = (separator * (width - 1) + "\n").encode()
        count = len(skeleton) // len(row)
        if skeleton != row * count or re.search(rf"\n[\s{re.escape(separator)}]*?\n", f"\n{text}"):
            return None
        cells = text[:-1].replace(separator, BETWEEN_CELLS).replace("\n", BETWEEN_CELLS)
        return Rows(cells, range(first_line, first_line + count))

    def _records(self, reader: "Reader", done: int, count: int) -> Iterator[Record]:
        while reader.line_num < count:
            line = done + reader.line_num + 1
            try:
                yield line, next(reader)
            except csv.Error:
                cause = "a quoted cell is not closed, or is far too long"
                raise InputError(
                    f'{self._place}, line {line}: {cause}; close it, and write " inside it as ""'
                ) from None


def _tidied(lines: Iterable[str], separator: str) -> Iterator[str]:
    """Lines for the csv module, which takes a space beside a quoted cell for part of it."""
    edge, space = re.escape(separator), r"[^\S\t\n]"
    stray = re.compile(rf'(?:^|(?<={edge})){space}++(?=")|(?<="){space}++(?={edge}|$)')
    beside_quote = re.compile(rf'"(?:{space}|(?<={space}"))')  # far quicker to look for
    return (f"{stray.sub('', line) if beside_quote.search(line) else line}\n" for line in lines)


def _try(top: list[str], separator: str) -> tuple[Header, int] | None:
    """The header that `separator` gives, and its last line."""
    reader = csv.reader(_tidied(top, separator), delimiter=separator)
    rows, ends = [], []
    with suppress(csv.Error):
        for row in reader:
            rows.append(row)
            ends.append(reader.line_num)
    header = find_header(rows, separator)
    return header and (header, ends[header.rows - 1])
