"""Reads the load cases of a case, and rates variants of such a case in all of them."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from traceable.algebra.functions import Array
from traceable.algebra.numeric import code
from traceable.calculation.calculation import Slot
from traceable.calculation.figures import with_unit
from traceable.calculation.margins import sense_of
from traceable.case.inputs import read_value
from traceable.case.keys import Key
from traceable.case.model import LOAD_CASES, SHARED, Case
from traceable.case.problems import Problems
from traceable.errors import InputError
from traceable.files.numerals import split_cell
from traceable.files.table import Table, read_table
from traceable.registry.symbols import Input, Symbol
from traceable.rows.columns import Column, Read, Refusal
from traceable.rows.evaluation import Evaluator, load_rules
from traceable.rows.layout import Layout, Setting, ragged
from traceable.rows.outcome import FAIL, REFUSED, Outcome

MOST_LOAD_CASES = 100_000
_MOST_AT_ONCE = 2**18  # variants times load cases
_EXACT = 15  # digits
_ADVICE = 'If it is one, head it "{name}" with its unit. If not, take it out of the table.'
_NAMING = re.compile(r"(?:load[ _-]?)?case.*|name|label|id|no\.?|nr\.?|#|dlc|bin|lastfall.*|description", re.IGNORECASE)


def row_names(table: Table, layout: Layout) -> tuple[int | None, Sequence[str]]:
    """The column that names the rows, by its heading or else by holding text, and its cells."""
    others = [index for index in range(len(table.header)) if index not in layout.inputs]
    headed = (index for index in others if _NAMING.fullmatch(table.header[index].strip()))
    worded = (index for index in others if (cell := table.cell(0, index)) and not split_cell(cell))
    index = next(headed, None)
    index = next(worded, None) if index is None else index
    return index, () if index is None else table.column(index)


class Spectrum(Layout):
    """A table of load cases. Loads and speeds count by their size, and an input may be in per cent of the case's."""

    def __init__(self, case: Case) -> None:
        assert case.load_cases
        self.rules = load_rules(case)
        self.signs: dict[str, Array] = {}  # of the loads and speeds; NaN where a cell is blank or bad
        self.shares: dict[str, Array] = {}
        problems = Problems(case.place)
        with problems.at(LOAD_CASES):
            self.attachment = case.attachment(text := case.load_cases.text)
            self.table = read_table(self.attachment.data, "the table" if "\n" in text else text)
            if len(self.table) > MOST_LOAD_CASES:
                raise InputError(f"{len(self.table)} rows are more than the {MOST_LOAD_CASES} allowed. Bin them.")
            super().__init__(replace(case, load_cases=None), self.table, advice=_ADVICE)
            self.read = self.columns(self.table)
            self.idle, self.is_reversed, self.is_turned = self._signed()
            self.read = self._directed(self.read)
            if self.idle.all():
                raise InputError("no row has both a load and a speed. Check the table.")
        problems.raise_any()
        self.rated = np.flatnonzero(~self.idle)
        self.naming, cells = row_names(self.table, self)
        names = [cell or f"row {row}" for row, cell in enumerate(cells or [""] * len(self.table), 1)]
        counts = Counter(names)
        self.row_names = [f"{name} (row {row})" if counts[name] > 1 else name for row, name in enumerate(names, 1)]

    def _reader(
        self, table: Table, index: int, setting: Setting
    ) -> tuple[Callable[[Symbol], Read], Callable[[int], str]]:
        read, typed = super()._reader(table, index, setting)
        symbol, rules = self.symbols[setting.name], self.rules
        is_relative = setting.unit == "%" and bool(symbol.unit)
        is_signed = setting.key in (*rules.efforts, *rules.speeds, *rules.powers)
        if not is_relative and not is_signed:
            return read, typed
        values, causes = self._relative(table, index, setting) if is_relative else read(symbol)
        if is_signed:
            self.signs[setting.key] = np.sign(values)
        sizes = np.abs(values) if is_signed else values

        def as_rated(row: int) -> str:
            return with_unit(sizes[row], symbol, _EXACT) if is_relative or values[row] < 0 else typed(row)

        return lambda _: (sizes, causes), lambda row: as_rated(row) if np.isfinite(sizes[row]) else typed(row)

    def _relative(self, table: Table, index: int, setting: Setting) -> Read:
        symbol, stated = self.symbols[setting.name], self.case.inputs.get(SHARED, {}).get(setting.key)
        if symbol.unit == "°C":
            raise InputError("a temperature has no per cent. Give it in °C.")
        if stated is None:
            raise InputError(f"it is in per cent of {setting.key}, which [inputs] does not state. State it there.")
        percent, causes = table.numbers(index)
        self.shares[setting.key] = np.abs(percent / 100)
        return read_value(symbol, stated.text) * (percent / 100), causes

    def _signed(self) -> tuple[Array, Array, Array]:
        """Where a row has no load or no speed, where its effort is negative, and where its power is."""
        rules, blank = self.rules, np.full(len(self.table), np.nan)
        effort, speed, power = (
            next((self.signs[name] for name in names if name in self.signs), blank)
            for names in (rules.efforts, rules.speeds, rules.powers)
        )
        idle = (speed == 0) | (np.fmax(np.abs(effort), np.abs(power)) == 0)
        speed, stated = np.nan_to_num(speed, nan=1), self.case.inputs.get(SHARED, {})
        if np.any(odd := ~idle & (effort * speed * power < 0)):
            line = self.table.lines[int(odd.argmax())]
            raise InputError(f"in line {line} the sign of the power is not that of torque times speed. Keep one.")
        unstated = 1 if any(name in stated for name in rules.efforts) else speed
        effort = np.where(np.isnan(effort), np.where(np.isnan(power), unstated, power * speed), effort)
        return idle, ~idle & (effort < 0), ~idle & (effort * speed < 0)

    def _directed(self, columns: list[Column]) -> list[Column]:
        """With the other direction in each row whose power is negative."""
        if not self.is_turned.any():
            return columns
        symbol = next(self.symbols[name] for name in self.rules.direction if name in self.symbols)
        own = [table for key, table in self.case.inputs.items() if key != SHARED]
        own += (table for part in self.case.parts for table in part.tables.values())
        if any(symbol.name in table for table in own) or any(each.endswith(f".{symbol.name}") for each in self.names):
            raise InputError(f"negative loads change {symbol.name} in the whole case. State it under [inputs] alone.")
        first, second = map(code, symbol.choices)
        stated = self.case.inputs.get(SHARED, {}).get(symbol.name)
        given = next((each for each in columns if each.name == symbol.name), None)
        codes = next(iter(given.values.values())) if given else np.full(len(self.table), np.nan)
        former = np.nan_to_num(codes, nan=read_value(symbol, stated.text) if stated else first)
        codes = np.where(self.is_turned, np.where(former == first, second, first), codes)
        values = {each.name: codes for each in self.documents if symbol.name in each.symbols}
        turned = Column(
            symbol.name,
            values,
            given.refusals if given else (),
            lambda row: "" if np.isnan(codes[row]) else symbol.word(codes[row]),
        )
        return [*(each for each in columns if each is not given), turned]

    def blanks(self) -> dict[str, Array]:
        """The rated rows that leave the load blank, or the speed, under the name of its first column."""
        found: dict[str, Array] = {}
        for names in ((*self.rules.efforts, *self.rules.powers), self.rules.speeds):
            if columns := [index for index, each in self.inputs.items() if each.key in names]:
                is_filled = np.any([[*map(bool, self.table.column(index))] for index in columns], axis=0)
                found[self.inputs[columns[0]].key] = ~is_filled & ~self.idle
        return {name: rows for name, rows in found.items() if rows.any()}

    def taken(self, rows: Array) -> tuple[list[Column], list[Refusal]]:
        return [each.taken(rows) for each in self.read], [each.taken(rows) for each in ragged(self.table)]

    def replaces(self, name: str, *, in_every_row: bool = False) -> bool:
        """Whether a column sets this input, or another in its place."""
        for each in self.read:
            if in_every_row and np.isnan(next(iter(each.values.values()))[self.rated]).any():
                continue
            place, _, own = each.name.rpartition(".")
            symbol = self.symbols[own]
            displaced = (
                (f"{place}.{other}".lstrip(".") for other in symbol.displaces) if isinstance(symbol, Input) else ()
            )
            if name in displaced or (name == each.name and name not in self.shares):
                return True
        return False


def governing_rows(outcome: Outcome, slot: Slot, name: str, sense: int, rows: int) -> Array:
    """For each run of so many rows, the worst by that result, among those that fail if any do."""
    grades = outcome.grades[slot].reshape(-1, rows)
    safety = sense * outcome.values[slot][name].reshape(-1, rows) if sense else np.zeros(grades.shape)
    counts = (grades != REFUSED) & ((grades == FAIL) | ~(grades == FAIL).any(axis=1, keepdims=True))
    return np.asarray(np.where(counts, safety, np.inf).argmin(axis=1))


def evaluator_for(case: Case, also: Sequence[Key] = ()) -> Evaluator:
    return _OverLoadCases(case, also) if case.load_cases else Evaluator(case, also)


class _OverLoadCases(Evaluator):
    """A variant has the worst of each bounded result, and its other values from the row that governs."""

    def __init__(self, case: Case, also: Sequence[Key]) -> None:
        self.spectrum = Spectrum(case)
        super().__init__(self.spectrum.case, also)
        self.rows_of_each = len(self.spectrum.rated)

    def __call__(self, columns: Sequence[Column], count: int, refused: Sequence[Refusal] = ()) -> Outcome:
        if taken := [each.name for each in columns if self.spectrum.replaces(each.name)]:
            raise InputError(
                f"{taken[0]}: the load cases take its place. Give their column in per cent of it, headed "
                f'"{taken[0]} [%]", or leave them out with --set {LOAD_CASES}=.'
            )
        outcome, size = Outcome(count, self.wanted), self.rows_of_each
        for refusal in (*refused, *(each for column in columns for each in column.refusals)):
            outcome.refuse(refusal)
        sound, step = np.flatnonzero(~outcome.refused), max(1, _MOST_AT_ONCE // size)
        for variants in (sound[start : start + step] for start in range(0, len(sound), step)):
            rows = np.tile(self.spectrum.rated, len(variants))
            own, refusals = self.spectrum.taken(rows)
            varied = {each.name: each.taken(np.repeat(variants, size)) for each in columns}
            own = [self._scaled(each, varied.pop(each.name), rows) if each.name in varied else each for each in own]
            self._gather(super().__call__([*varied.values(), *own], len(rows), refusals), variants, outcome)
        return outcome

    def _scaled(self, own: Column, whole: Column, rows: Array) -> Column:
        shares = np.nan_to_num(self.spectrum.shares[own.name][rows], nan=1)
        values = {key: np.where(np.isnan(each), own.values[key], each * shares) for key, each in whole.values.items()}
        return replace(own, values=values)

    def _gather(self, rated: Outcome, variants: Array, outcome: Outcome) -> None:
        size, each_one = self.rows_of_each, np.arange(len(variants))
        for slot, document in self.slots.items():
            rating = next(each for each in self.slots if each.is_rating and each.part == slot.part)
            leader = slot if slot.is_rating else rating
            headline = self.slots[leader].results[0]
            rows = governing_rows(rated, leader, headline, sense_of(headline, self.slots[leader]), size)
            outcome.grades[slot][variants] = rated.grades[slot].reshape(-1, size).max(axis=1)
            for name, flat in rated.values[slot].items():
                values, sense = flat.reshape(-1, size), sense_of(name, document)
                worst = sense * (sense * values).min(axis=1) if sense else values[each_one, rows]
                outcome.values[slot][name][variants] = worst
        for (slot, title), mask in rated.warnings.items():
            outcome.warn(slot, variants, title, np.asarray(mask.reshape(-1, size).any(axis=1)))
        refused = rated.refused.reshape(-1, size)
        outcome.refuse(Refusal(variants[refused.any(axis=1)], partial(self._problems, rated, refused, variants)))

    def _problems(self, rated: Outcome, refused: Array, variants: Array, variant: int) -> list[str]:
        """Those of its first refused row."""
        index = int(variants.searchsorted(variant))
        row = int(refused[index].argmax())
        name, flat = self.spectrum.row_names[self.spectrum.rated[row]], index * self.rows_of_each + row
        return [f'load case "{name}": {problem}' for problem in rated.problems(flat)[flat]]
