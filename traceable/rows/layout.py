"""Reads a table as variants of a case: which columns are inputs, which are only kept, and what the user must know."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from traceable.algebra.functions import Array
from traceable.case.inputs import read_value
from traceable.case.keys import input_named, split
from traceable.case.model import Case
from traceable.case.names import remedy
from traceable.case.problems import Problems
from traceable.case.vocabulary import vocabulary
from traceable.errors import InputError
from traceable.files.headings import reading_in, readings, split_heading
from traceable.files.numerals import split_cell
from traceable.files.table import Table
from traceable.registry import discovery
from traceable.registry.spelling import nearest, recognised
from traceable.registry.symbols import Input, Symbol
from traceable.rows.columns import Column, Read, Refusal, column, words
from traceable.rows.lookalikes import input_meant, is_label, is_varied, resembled
from traceable.units.conversion import is_no_unit
from traceable.units.quantity import converter, is_of
from traceable.units.typed import quoted

OPTIONS = 'Say which input it is, as in --column "{heading}={name}", or only copy it, with --keep "{heading}".'
_CELLS_LOOKED_AT = 100
_FARTHEST = 30  # times the case's own value; beyond that, 4.800 is not taken to be a possible 4800


class Setting(NamedTuple):
    name: str
    unit: str | None  # as the heading has it
    place: str = ""  # in a case with parts, as `first.sun.`

    @property
    def key(self) -> str:
        return self.place + self.name


class Layout:
    """Decided from the first part of a table, and good for all its parts.

    `assigned` gives headings the inputs that they hold, and `kept` names columns that hold none. `advice` ends the
    refusal of a column that looks like an input.
    """

    def __init__(
        self,
        case: Case,
        table: Table,
        assigned: Mapping[str, str] | None = None,
        kept: Sequence[str] = (),
        advice: str = OPTIONS,
    ) -> None:
        self.case, self.documents = case, [vocabulary(discovery.load(name), case.scheme) for name in case.standards]
        self.symbols = {name: symbol for document in self.documents for name, symbol in document.symbols.items()}
        self.notes = [f"{table.place}: {remark}." for remark in table.remarks]
        self.warnings: list[str] = []
        self.inputs: dict[int, Setting] = {}  # by column; all others are only kept
        self._stated = {name: typed for each in case.inputs.values() for name, typed in each.items()}
        if {"verdict", "message"} <= set(table.header):
            raise InputError(f"{table.place} holds the results of a batch. Take their columns out, or name the inputs.")
        told = self._told(table, assigned or {}, kept)
        for index, heading in enumerate(table.header):
            if setting := (told[index] if index in told else self._placed(table, heading)):
                self.inputs[index] = setting
        if twice := [name for name, count in Counter(self.names).items() if count > 1]:
            raise InputError(f"{table.place}: {twice[0]} has two columns. Keep one.")
        others = [index for index in range(len(table.header)) if index not in self.inputs and index not in told]
        self.warnings += (
            f'The column "{table.header[index]}" takes the place of the formula for {name}.'
            for index, (name, *_) in self.inputs.items()
            if not isinstance(self.symbols[name], Input)
        )
        self.warnings += (each for index in others for each in self._misspelt(table.header[index]))
        problems = [each for index in others for each in self._lookalike(table, index, advice)]
        if not self.inputs:
            hint = f'Head each with a symbol and its unit, such as "{"P [kW]" if case.parts else "T_1 [N·m]"}".'
            raise InputError(f"{table.place}: no column is an input of the case. {hint}", *problems, *self.warnings)
        if problems:
            raise InputError(*problems)
        if not len(table):
            raise InputError(f"{table.place} has no row below its header. Give one row for each variant.")

    @property
    def names(self) -> list[str]:
        return [each.key for each in self.inputs.values()]

    def columns(self, table: Table) -> list[Column]:
        """The inputs of one part of the table. A row of totals among the others adds to the warnings."""
        if lines := table.totals():
            places = f"line{'s' * (len(lines) > 1)} {', '.join(map(str, lines[:5]))}{', …' * (len(lines) > 5)}"
            self.warnings.append(f"{table.place}, {places}: a total is rated as a variant, as it is not the last row.")
        problems, columns = Problems(f"{table.place}, "), []
        for index, setting in self.inputs.items():
            with problems.at(f'column "{table.header[index]}"'):
                columns.append(column(setting.key, self.documents, *self._reader(table, index, setting)))
        problems.raise_any()
        return columns

    def _told(self, table: Table, assigned: Mapping[str, str], kept: Sequence[str]) -> dict[int, Setting | None]:
        told: dict[int, Setting | None] = {index: None for each in kept for index in table.columns_named(each)}
        problems = Problems(f"{table.place}, ")
        for typed, target in assigned.items():
            index = table.column_named(typed)
            with problems.at(f'column "{table.header[index]}"'):
                if index in told:
                    raise InputError("it is named twice. Give it one input, or keep it.")
                told[index] = self._assigned(table.header[index], target)
        problems.raise_any()
        return told

    def _assigned(self, heading: str, target: str) -> Setting:
        """The target may bring the unit that the heading lacks."""
        place, target = self._split(target)
        name, unit, *_ = self._named(target) or split_heading(target)
        name = input_named(place + name, self.case, elsewhere=False)[1].name
        fits = (found[1] for each in self._namesakes(name) if (found := reading_in(heading, each.unit)))
        own = next(fits, split_heading(heading)[1])
        if unit is None:
            if own is None and not self._fits(name, None):
                raise InputError(f'it has no unit. Give it with the input, as in "{name} [{self.symbols[name].unit}]".')
            return Setting(name, own, place)
        wanted = next((each.unit for each in self._namesakes(name) if is_of(unit, each.unit)), None)
        if wanted and own and is_of(own, wanted) and converter(own, wanted) != converter(unit, wanted):
            raise InputError(f"its heading says {quoted(own)}, not {quoted(unit)}. Give the input without a unit.")
        return Setting(name, unit, place)

    def _split(self, heading: str) -> tuple[str, str]:
        key = split(heading, self.case.parts)
        return f"{key._replace(name='')}." if key.part else "", key.name

    def _placed(self, table: Table, heading: str) -> Setting | None:
        """A heading that begins with a part, or names what the parts compute, must be an input."""
        place, rest = self._split(heading)
        setting, name = self._setting(rest), split_heading(rest)[0]
        is_meant = self.case.scheme and (recognised(name, self.case.scheme.withheld) or self._is_misplaced(name))
        if place or is_meant:
            problems = Problems(f"{table.place}, ")
            with problems.at(f'column "{heading}"'):
                input_named(place + (setting.name if setting else name), self.case, elsewhere=False)
            problems.raise_any()
        return setting and setting._replace(place=place)

    def _is_misplaced(self, name: str) -> bool:
        """As `frist.sun.x` is."""
        place, _, last = name.rpartition(".")
        return bool(place) and isinstance(self.symbols.get(last), Input)

    def _setting(self, heading: str) -> Setting | None:
        if found := self._named(heading):
            return found if self.symbols[found.name].is_heading else None
        run_on = {name.replace("_", ""): name for name, each in self.symbols.items() if isinstance(each, Input)}
        for typed, unit in readings(heading):  # T1 for T_1, where a unit that fits bears it out
            if (name := run_on.get(typed.replace("_", ""))) and self._fits(name, unit):
                self.notes.append(f'The column "{heading}" is read as {name}.')
                return Setting(name, unit)
        return None

    def _named(self, heading: str) -> Setting | None:
        """A symbol with a unit in brackets, or none, is meant whatever the unit. Any other unit must fit."""
        for count, (typed, unit) in enumerate(readings(heading)):
            if (name := recognised(typed, self.symbols)) and (not count or self._fits(name, unit)):
                if count and unit and len(unit) == 1 and unit.isalpha():  # b_m may have been meant as a subscript
                    self.notes.append(f'The column "{heading}" is read as {name} in {unit}.')
                return Setting(name, unit)
        return None

    def _namesakes(self, name: str) -> list[Symbol]:
        return [each.symbols[name] for each in self.documents if name in each.symbols]

    def _fits(self, name: str, unit: str | None) -> bool:
        return any(is_of(unit, each.unit) for each in self._namesakes(name))

    def _misspelt(self, heading: str) -> Iterator[str]:
        typed, unit = split_heading(heading)
        inputs = [name for name, symbol in self.symbols.items() if isinstance(symbol, Input)]
        of_that_unit = [
            name for name in inputs if unit and not is_label(typed) and is_of(unit, self.symbols[name].unit)
        ]
        within = next((word for word in typed.replace("/", " ").split() if "_" in word and word in inputs), None)
        if within or nearest(typed, inputs, 0.75) or nearest(typed, of_that_unit, 0.3):
            value = None if is_no_unit(unit) else f"1 {unit}"
            hint = f" Did you mean {within}?" if within else remedy(typed, self.documents, value)
            yield f'The column "{heading}" is no input, and is only copied.{hint}'

    def _lookalike(self, table: Table, index: int, advice: str) -> Iterator[str]:
        heading = table.header[index]
        has_numbers = any(map(split_cell, islice(filter(None, table.column(index)), _CELLS_LOOKED_AT)))
        if has_numbers and (kind := resembled(heading, self.symbols)):
            varied = [each.name for each in self.inputs.values()]
            meant = input_meant(heading, kind, self.symbols, self._stated, varied)
            if meant and not is_varied(meant, varied):
                short = split_heading(heading)[0] or heading
                short = short if table.columns_named(short) == [index] else str(index + 1)
                cause = f'the column "{heading}" looks like {kind.name}, but no column sets {meant.name}.'
                name, unit = split_heading(heading)
                instead = remedy(name, self.documents, f"1 {unit}" if unit else None)
                yield f"{table.place}: {cause}{instead} {advice.format(heading=short, name=meant.name)}"

    def _reader(
        self, table: Table, index: int, setting: Setting
    ) -> tuple[Callable[[Symbol], Read], Callable[[int], str]]:
        unit = setting.unit

        def read(symbol: Symbol) -> Read:
            if symbol.choices:
                return words(symbol, table.column(index))
            convert, (values, causes) = converter(unit, symbol.unit), table.numbers(index)
            if symbol.unit and (doubts := table.doubts(index)):  # no factor runs into thousands
                are_possible = self._are_possible(symbol, convert(values * 1000))
                causes |= {row: cause for row, cause in doubts.items() if are_possible[row]}
                values[list(causes)] = np.nan
            return convert(values), {row: cause for row, cause in causes.items() if row not in table.ragged}

        def typed(row: int) -> str:
            cell = table.settled(table.cell(row, index))
            return cell if not cell or is_no_unit(unit) else f"{cell} {unit}"

        return read, typed

    def _are_possible(self, symbol: Symbol, values: Array) -> Array:
        try:
            own = abs(read_value(symbol, self._stated[symbol.name].text))
        except (KeyError, InputError):
            own = 0
        return np.asarray(
            (symbol.admits(values) | symbol.admits(-values)) & (np.abs(values) <= (_FARTHEST * own or np.inf))
        )


def ragged(table: Table) -> list[Refusal]:
    return [Refusal(np.fromiter(table.ragged, int), lambda row: [table.ragged[row]])]
