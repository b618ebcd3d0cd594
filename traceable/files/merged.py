"""A merged cell of a workbook holds for all that it covers."""

import re
from bisect import bisect_left, bisect_right
from typing import IO, NamedTuple

from traceable.files.header import Header
from traceable.files.rows import LARGEST_TABLE, MOST_CELLS, Record, past_limit

_RANGE = re.compile(rb"""mergeCell\s[^<>]*?ref\s*=\s*["']([^"'<>]+)["']""")
_BLOCK = 1 << 20


class Merged(NamedTuple):
    """Lines count from 1 and columns from 0. Both ends belong to it."""

    top: int
    bottom: int
    left: int
    right: int


def merged_ranges(sheet: IO[bytes]) -> list[Merged]:
    from openpyxl.utils import range_boundaries

    found, rest = [], b""
    while block := sheet.read(_BLOCK):
        tags, _, rest = (rest[-_BLOCK:] + block).rpartition(b">")
        found += _RANGE.findall(tags)
    corners = (range_boundaries(each.decode()) for each in found)
    return [Merged(top, bottom, left - 1, right - 1) for left, top, right, bottom in corners]


def unmerged(header: Header, records: list[Record], ranges: list[Merged], place: str) -> tuple[Header, list[Record]]:
    """The header and the rows below it, with each merged value in all its cells. Blank rows stay blank."""
    above, rows = records[: header.rows], records[header.rows :]
    headings, lines, count, characters = list(header.headings), [line for line, _ in rows], 0, 0
    first, titles = above[len(header.title)][0], dict(above[: len(header.title)])
    for each in ranges:
        if each.top < first <= each.bottom and (tall := titles.get(each.top, [])[each.left :]):  # a header of two tiers
            headings += [""] * (each.left + 1 - len(headings))
            headings[each.left] = f"{tall[0]} {headings[each.left]}".strip()
        if each.top <= above[-1][0] and first <= each.bottom and each.left < len(headings):
            for column in range(each.left + 1, each.right + 1):
                count += len(rows)
                if any(column < len(cells) and cells[column].strip() for _, cells in rows):
                    headings += [""] * (column + 1 - len(headings))
                    headings[column] = _under(headings[each.left], headings[column])
                _check(count, characters, place)
    for each in ranges:
        covered = rows[bisect_left(lines, each.top) : bisect_right(lines, each.bottom)]
        if covered and covered[0][0] == each.top:
            value = next(iter(covered[0][1][each.left :]), "")
            columns = [column for column in range(each.left, min(each.right + 1, len(headings))) if headings[column]]
            count += len(covered) * (each.right - each.left + 1)
            characters += len(covered) * len(columns) * len(value)
            _check(count, characters, place)
            for _, cells in covered:
                cells += [""] * (len(headings) - len(cells))
                for column in (each.left, *columns) if each.left < len(cells) else ():
                    cells[column] = value
    return header._replace(headings=headings), rows


def _under(merged: str, own: str) -> str:
    """A column under a merged heading may have a unit of its own, in the row below."""
    return f"{merged.partition('[')[0].strip()} {own}".strip() if own else merged


def _check(cells: int, characters: int, place: str) -> None:
    if cells > MOST_CELLS or characters > LARGEST_TABLE:
        raise past_limit(place, MOST_CELLS, "merged cells, or too much text in them")
