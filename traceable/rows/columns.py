"""A column: one input, with a value for each variant."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from traceable.algebra.functions import Array
from traceable.case.inputs import read_value, refuse_coordinate
from traceable.case.model import Case
from traceable.case.namesakes import meant
from traceable.case.reader import changed
from traceable.errors import InputError
from traceable.evaluation import faults
from traceable.registry.document import Document
from traceable.registry.symbols import Input, Symbol
from traceable.units.typed import quoted

Read: TypeAlias = tuple[Array, Mapping[int, str]]  # values, and by row the cause for each that could not be read


class Refusal(NamedTuple):
    """Variants without a result. Why is put into words only when someone asks."""

    rows: Array
    problems: Callable[[int], Sequence[str]]  # of one of these rows

    def taken(self, rows: Array) -> "Refusal":
        return Refusal(np.flatnonzero(np.isin(rows, self.rows)), lambda row: self.problems(int(rows[row])))


@dataclass(frozen=True)
class Column:
    name: str
    values: Mapping[str, Array]  # by standard, in that one's unit; NaN where a variant keeps what the case states
    refusals: Sequence[Refusal]
    typed: Callable[[int], str]  # a variant's value as a case would state it, or nothing

    def taken(self, rows: Array) -> "Column":
        """The column of these rows, in their order and as often as they are named."""
        values = {standard: array[rows] for standard, array in self.values.items()}
        return Column(
            self.name, values, [each.taken(rows) for each in self.refusals], lambda row: self.typed(rows[row])
        )


def column(
    key: str, documents: Sequence[Document], read: Callable[[Symbol], Read], typed: Callable[[int], str]
) -> Column:
    """The input for each document that has it. Of namesakes, as with R_m, it is the one whose unit fits."""
    name = key.rpartition(".")[2]
    for document in documents:
        if name in document.symbols:
            variable(document, name)
    reads = meant(name, documents, read, "Rate them apart.")
    refusals = [r for each, found in reads.items() for r in _refusals(key, each.symbols[name], found, typed)]
    return Column(key, {document.name: values for document, (values, _) in reads.items()}, refusals, typed)


def variant(case: Case, columns: Sequence[Column], row: int, source: str) -> Case:
    return changed(case, {each.name: text for each in columns if (text := each.typed(row))}, source)


def variable(document: Document, name: str) -> Symbol:
    """The symbol, unless it is one that variants cannot change."""
    refuse_coordinate(document, name)
    symbol = document.symbols[name]
    if isinstance(symbol, Input) and symbol.reader:
        raise InputError("a data file cannot change from one variant to the next. Name it in the case.")
    return symbol


def _refusals(key: str, symbol: Symbol, read: Read, typed: Callable[[int], str]) -> list[Refusal]:
    values, causes = read
    outside = np.flatnonzero(~symbol.admits(values) & ~np.isnan(values))
    return [
        Refusal(np.fromiter(causes, int), lambda row: [f"{key}: {causes[row]}"]),
        Refusal(outside, lambda row: [f"{key}: {quoted(typed(row))} {faults.range_of(symbol)}"]),
    ]


def words(symbol: Symbol, cells: Sequence[str]) -> Read:
    """The codes of a choice. Each distinct word is read once."""
    codes, problems = {"": np.nan}, {}
    for word in set(cells) - {""}:
        try:
            codes[word] = read_value(symbol, word)
        except InputError as error:
            codes[word], problems[word] = np.nan, str(error)
    causes = {row: problems[word] for row, word in enumerate(cells) if word in problems} if problems else {}
    return np.fromiter(map(codes.__getitem__, cells), float, len(cells)), causes
