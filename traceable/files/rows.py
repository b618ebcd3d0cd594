"""What the readers of CSV and of workbooks hand to a table, and the limits that they keep."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from traceable.errors import InputError
from traceable.files.text import MB

LARGEST_TABLE = 100 * MB  # read at once
MOST_CELLS = 5_000_000  # read at once, or in a workbook
LARGEST_STREAM = 1000 * MB
MOST_LINES = 10_000_000
MOST_COLUMNS = 16_384
LONGEST_LINE = 1_000_000

BETWEEN_CELLS = "\0"  # which no text and no workbook can hold

Record = tuple[int, list[str]]  # a line number, and the cells that start on that line


@dataclass(frozen=True)
class Rows:
    """Rows of the header's width. Their cells are kept as one string, which is small and quick to search."""

    text: str
    lines: Sequence[int]
    ragged: dict[int, str] = field(default_factory=dict)

    @classmethod
    def of(cls, records: Iterable[Record], width: int, remedy: str) -> "Rows":
        """Drops blank rows, and cuts or fills the others to `width`."""
        texts: list[str] = []
        lines, ragged = [], {}
        for line, cells in records:
            if not any(map(str.strip, cells)):
                continue
            if len(cells) != width:
                count = max(len(trimmed(cells)), width) if len(cells) > width else len(cells)
                if count != width:
                    ragged[len(texts)] = f"the row has {count} cell{'s' * (count > 1)} and the header {width}; {remedy}"
                cells = cells[:width] + [""] * (width - len(cells))
            texts.append(BETWEEN_CELLS.join(cells))
            lines.append(line)
        return cls(BETWEEN_CELLS.join(texts), lines, ragged)

    def without_last(self, width: int) -> "Rows":
        kept = len(self.lines) - 1
        text = self.text.rsplit(BETWEEN_CELLS, width)[0] if kept else ""
        return Rows(text, self.lines[:kept], {row: cause for row, cause in self.ragged.items() if row < kept})


def trimmed(cells: list[str]) -> list[str]:
    """Without spaces round the cells, and without blank cells at the end."""
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def past_limit(place: str, limit: int, things: str) -> InputError:
    count = f"{limit:,}".replace(",", " ")
    return InputError(f"{place} has more than {count} {things}; split the table, or check that it is the right file")
