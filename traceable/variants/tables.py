"""Variants from a table: one row a variant, one column an input."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import numpy as np

from traceable.case.model import Case
from traceable.case.problems import Problems
from traceable.errors import InputError
from traceable.files.table import Table, split_heading, stream_table
from traceable.registry.spelling import nearest, recognised
from traceable.registry.symbols import Input, Symbol
from traceable.units.quantity import converter, is_of
from traceable.variants.arrays import result_named, variant
from traceable.variants.columns import Column, Read, Refusal, column, words
from traceable.variants.evaluation import Evaluator
from traceable.variants.export import Cells, exporting, results, with_blanks

_ROWS_AT_ONCE = 32_768


class TableBatch:
    def __init__(self, case: Case, path: Path, also: Sequence[str] = ()) -> None:
        self.case, self.path = case, path
        self.evaluator = Evaluator(case, [result_named(name, case) for name in also])
        self.symbols = {name: s for document in self.evaluator.documents for name, s in document.symbols.items()}
        self.counts: Counter[str] = Counter()
        self.warnings: list[str] = []
        self.first_refusal = ""

    def write(self, output: Path, decimal_comma: bool, progress: Callable[[int, int], None]) -> None:
        """Rates the table part by part, and writes each part before it reads the next."""
        parts = stream_table(self.path, _ROWS_AT_ONCE)
        table: Table | None = next(parts)
        assert table is not None
        names = self._names(table)
        with exporting(output, [*self.case.files(), self.path], table.total, decimal_comma) as export:
            while table is not None:
                progress(self.counts.total(), table.total)
                export(self._rated(table, names))
                table = next(parts, None)
        if self.counts["refused"] < self.counts.total():
            self.warnings += (f"The column {each}" for each in self.evaluator.unused(filter(None, names)))

    def row(self, number: int) -> Case:
        """The case of one row, counted from 1 below the header."""
        row = number - 1
        for table in stream_table(self.path, _ROWS_AT_ONCE):
            if 0 <= row < len(table):
                columns, place = self._columns(table, self._names(table)), f"{self.path.name}, line {table.lines[row]}"
                refusals = (*_ragged(table), *(each for column in columns for each in column.refusals))
                if problems := [problem for each in refusals if row in each.rows for problem in each.problems(row)]:
                    raise InputError(*(f"{place}: {problem}" for problem in dict.fromkeys(problems)))
                return variant(self.case, columns, row, place)
            row -= len(table)
        raise InputError(f"{self.path} has no row {number}. Count from 1 below the header, up to {table.total}.")

    def _names(self, table: Table) -> list[str | None]:
        """The input that each column holds, if any."""
        if {"verdict", "message"} <= set(table.header):
            raise InputError(f"{table.place} holds the results of a batch. Take their columns out, or name the inputs.")
        names = [recognised(split_heading(heading)[0], self.symbols) for heading in table.header]
        self.warnings = [each for pair in zip(table.header, names, strict=True) for each in self._doubts(*pair)]
        if twice := [name for name, count in Counter(names).items() if name and count > 1]:
            raise InputError(f"{table.place}: {twice[0]} has two columns. Keep one.")
        if not any(names):
            hint = 'Head each with a symbol and its unit, such as "T_1 [N·m]".'
            raise InputError(f"{table.place}: no column is an input of the case. {hint}", *self.warnings)
        if not len(table):
            raise InputError(f"{table.place} has no row below its header. Give one row for each variant.")
        return names

    def _doubts(self, heading: str, name: str | None) -> Iterator[str]:
        typed, unit = split_heading(heading)
        inputs = [name for name, symbol in self.symbols.items() if isinstance(symbol, Input)]
        if name and name not in inputs:
            yield f'The column "{heading}" takes the place of the formula for {name}.'
        elif not name:
            of_that_unit = (name for name in inputs if unit and is_of(unit, self.symbols[name].unit))
            if meant := nearest(typed, inputs, 0.75) or nearest(typed, list(of_that_unit), 0.3):
                yield f'The column "{heading}" is no input, and is only copied. Did you mean {meant}?'

    def _columns(self, table: Table, names: Sequence[str | None]) -> list[Column]:
        problems, columns = Problems(f"{table.place}, "), []
        for index, name in enumerate(names):
            if name:
                with problems.at(f'column "{table.header[index]}"'):
                    columns.append(column(name, self.evaluator.documents, *_reader(table, index)))
        problems.raise_any()
        return columns

    def _rated(self, table: Table, names: Sequence[str | None]) -> list[tuple[str, Cells]]:
        columns = self._columns(table, names)
        outcome = self.evaluator(columns, len(table), _ragged(table))
        self.counts.update(outcome.counts())
        rated = results(self.evaluator, columns, outcome)
        if not self.first_refusal and outcome.refused.any():
            row = int(outcome.refused.argmax())
            self.first_refusal = f"{table.place}, line {table.lines[row]}: {rated[-1][1][row]}"
        is_number = [name is not None and not self.symbols[name].choices for name in names]
        copied = ((heading, _copied(table, index, is_number[index])) for index, heading in enumerate(table.header))
        return [*copied, *rated]


def _ragged(table: Table) -> list[Refusal]:
    return [Refusal(np.fromiter(table.ragged, int), lambda row: [table.ragged[row]])]


def _reader(table: Table, index: int) -> tuple[Callable[[Symbol], Read], Callable[[int], str]]:
    unit = split_heading(table.header[index])[1]

    def read(symbol: Symbol) -> Read:
        if symbol.choices:
            return words(symbol, table.column(index))
        values, causes = table.numbers(index)
        converted = converter(unit, symbol.unit)(values)
        return converted, {row: cause for row, cause in causes.items() if row not in table.ragged}

    def typed(row: int) -> str:
        cell = table.settled(table.cell(row, index))
        return f"{cell} {unit}" if cell and unit not in (None, "", "-", "–", "—", "1") else cell

    return read, typed


def _copied(table: Table, index: int, is_number: bool) -> Cells:
    """Numbers as they were read, so that the output has one decimal mark. Anything else as it was typed."""
    if not is_number:
        return table.column(index)
    values, causes = table.numbers(index)
    if not causes:
        return values
    cells = with_blanks(values)
    cells[list(causes)] = [table.cell(row, index) for row in causes]
    return cells
