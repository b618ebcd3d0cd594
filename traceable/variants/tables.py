"""A batch: each row of a table is rated as a variant, and written out with its results."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from traceable import progress
from traceable.algebra.functions import Array
from traceable.calculation.calculation import Slot
from traceable.calculation.figures import with_unit
from traceable.calculation.margins import senses
from traceable.case.model import Case
from traceable.errors import InputError
from traceable.files.table import Table, stream_table
from traceable.rows.columns import variant
from traceable.rows.layout import Layout, ragged
from traceable.rows.outcome import Outcome
from traceable.rows.spectrum import evaluator_for, row_names
from traceable.units.typed import quoted
from traceable.variants.arrays import result_named
from traceable.variants.export import Cells, exporting, result_headings, results, with_blanks

_ROWS_AT_ONCE = 65_536
_QUANTITY = re.compile(r"[-−]?(?!0\d|\d{16})\d[\d.,]*(?:[eE][-+]\d+)?")  # 007 and a serial number are names


class TableBatch:
    def __init__(
        self,
        case: Case,
        path: Path,
        also: Sequence[str] = (),
        assigned: Mapping[str, str] | None = None,
        kept: Sequence[str] = (),
    ) -> None:
        self.case, self.path, self._assigned, self._kept = case, path, assigned, kept
        self.evaluator = evaluator_for(case, [result_named(name, case) for name in also])
        self.counts: Counter[str] = Counter()
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self.first_refusal = ""
        self._worst: dict[tuple[Slot, str], tuple[float, str]] = {}  # the safety of a result so far, and its line

    @property
    def governing(self) -> list[str]:
        """A line for each result that a requirement can bound, on the row where it is worst."""
        return [line for _, line in self._worst.values()]

    def write(self, output: Path, decimal_comma: bool, bom: bool | None = None) -> None:
        """Rates the table part by part, and writes each part before it reads the next."""
        parts = stream_table(self.path, _ROWS_AT_ONCE)
        table: Table | None = next(parts)
        assert table is not None
        layout = self._layout(table)
        with (
            progress.task("Variants", table.total) as advance,
            exporting(output, [*self.case.files(), self.path], table.total, decimal_comma, bom) as export,
        ):
            while table is not None:
                export(self._rated(table, layout))
                advance(len(table))
                table = next(parts, None)
        if self.counts["refused"] < self.counts.total():
            self.warnings += (f"The column {each}" for each in self.evaluator.unused(layout.names))
            self.notes += self.evaluator.fixed(layout.names)

    def row(self, number: int) -> Case:
        """The case of one row, counted from 1 below the header."""
        row, layout = number - 1, None
        for table in stream_table(self.path, _ROWS_AT_ONCE):
            layout = layout or self._layout(table)
            if 0 <= row < len(table):
                columns, place = layout.columns(table), f"{self.path.name}, line {table.lines[row]}"
                refusals = (*ragged(table), *(each for column in columns for each in column.refusals))
                if problems := [problem for each in refusals if row in each.rows for problem in each.problems(row)]:
                    raise InputError(*(f"{place}: {problem}" for problem in dict.fromkeys(problems)))
                return variant(replace(self.case, expected={}), columns, row, place)
            row -= len(table)
        raise InputError(f"{self.path} has no row {number}. Count from 1 below the header, up to {table.total}.")

    def _layout(self, table: Table) -> Layout:
        layout = Layout(self.case, table, self._assigned, self._kept)
        self.notes, self.warnings = layout.notes, layout.warnings  # to which reading the rows adds
        self.warnings += self.case.remarks.get("warnings", ())
        return layout

    def _rated(self, table: Table, layout: Layout) -> list[tuple[str, Cells]]:
        columns = layout.columns(table)
        outcome = self.evaluator(columns, len(table), ragged(table))
        self._note_worst(table, layout, outcome)
        self.counts.update(outcome.counts())
        rated = results(self.evaluator, columns, outcome)
        if not self.first_refusal and outcome.refused.any():
            row = int(outcome.refused.argmax())
            self.first_refusal = f"{table.place}, line {table.lines[row]}: {rated[-1][1][row]}"
        numeric = {index for index, each in layout.inputs.items() if not layout.symbols[each.name].choices}
        copied = (
            (heading, _copied(table, index, outcome.refused if index in numeric else None))
            for index, heading in enumerate(table.header)
        )
        return [*copied, *rated]

    def _note_worst(self, table: Table, layout: Layout, outcome: Outcome) -> None:
        if outcome.refused.all():
            return
        names = row_names(table, layout)[1]
        for (slot, name), heading in result_headings(self.evaluator).items():
            document = self.evaluator.slots[slot]
            if sense := senses(document).get(name):
                row = int(np.nanargmin(sense * (values := outcome.result(slot, name))))
                if (slot, name) not in self._worst or sense * values[row] < self._worst[slot, name][0]:
                    named = f", {quoted(names[row])}" if names and names[row] else ""
                    value = f"{heading.partition(' [')[0]} = {with_unit(values[row], document.symbols[name], 4)}"
                    place = f"row {self.counts.total() + row + 1}{named}"
                    self._worst[slot, name] = sense * values[row], f"{place}, with {value}"


def _copied(table: Table, index: int, refused: Array | None) -> Cells:
    """Numbers as they were read, so that the output has one decimal mark. Anything else as it was typed.

    `refused` comes with the column of an input, where a cell like 4.800 is a number in each row that was rated.
    """
    as_typed: list[int] = []
    if refused is None:
        texts = table.column(index)
        numerals = set(filter(_QUANTITY.fullmatch, set(texts)))
        if not numerals or _are_labels(numerals):
            return texts
        as_typed = [row for row, text in enumerate(texts) if text not in numerals]
    values, causes = table.numbers(index)
    doubts = (row for row in table.doubts(index) if refused is None or refused[row])
    if not (as_typed := [*as_typed, *causes, *doubts]):
        return values
    cells = with_blanks(values)
    cells[as_typed] = np.array([table.cell(row, index) for row in as_typed], object)
    return cells


def _are_labels(numerals: set[str]) -> bool:
    """As load cases 1.1 and 1.10 are, which would become one number."""
    return any(each[-1] == "0" and "." in each[:-2] and each[:-1] in numerals for each in numerals)
