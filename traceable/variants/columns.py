"""A column: one input, with a value for each variant."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from traceable.algebra.functions import Array
from traceable.case.inputs import read_value, refuse_coordinate
from traceable.case.namesakes import meant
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


@dataclass(frozen=True)
class Column:
    name: str
    values: Mapping[str, Array]  # by standard, in that one's unit; NaN where a variant keeps what the case states
    refusals: Sequence[Refusal]
    typed: Callable[[int], str]  # a variant's value as a case would state it, or nothing


def column(
    name: str, documents: Sequence[Document], read: Callable[[Symbol], Read], typed: Callable[[int], str]
) -> Column:
    """The input for each document that has it. Of namesakes, as with R_m, it is the one whose unit fits."""
    for document in documents:
        if name in document.symbols:
            variable(document, name)
    reads = meant(name, documents, read, "Rate them apart.")
    refusals = [each for document, found in reads.items() for each in _refusals(document.symbols[name], found, typed)]
    return Column(name, {document.name: values for document, (values, _) in reads.items()}, refusals, typed)


def variable(document: Document, name: str) -> Symbol:
    """The symbol, unless it is one that variants cannot change."""
    refuse_coordinate(document, name)
    symbol = document.symbols[name]
    if isinstance(symbol, Input) and symbol.reader:
        raise InputError("a data file cannot change from one variant to the next. Name it in the case.")
    return symbol


def _refusals(symbol: Symbol, read: Read, typed: Callable[[int], str]) -> list[Refusal]:
    values, causes = read
    outside = np.flatnonzero(~symbol.admits(values) & ~np.isnan(values))
    return [
        Refusal(np.fromiter(causes, int), lambda row: [f"{symbol.name}: {causes[row]}"]),
        Refusal(outside, lambda row: [f"{symbol.name}: {quoted(typed(row))} {faults.range_of(symbol)}"]),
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
