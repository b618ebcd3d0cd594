"""Rates every load case on arrays, and traces the one that governs each calculation."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from traceable.algebra.functions import Array
from traceable.calculation.calculation import Calculation, Slot
from traceable.calculation.findings import Finding, Kind
from traceable.calculation.load_cases import IDLE, LoadCases, RatedRows
from traceable.calculation.margins import sense_of, senses
from traceable.case.model import LOAD_CASES, SHARED, Case
from traceable.case.vocabulary import handed_on
from traceable.errors import InputError
from traceable.rows.columns import variant
from traceable.rows.evaluation import Evaluator
from traceable.rows.outcome import REFUSED, Outcome
from traceable.rows.spectrum import Spectrum, governing_rows

Tracer: TypeAlias = Callable[[Case, Collection[Slot]], list[Calculation]]
_MOST_NAMED = 3
_FRACTIONS = 0.05  # a share that no spectrum stays under


class Governing:
    """An outcome counts the rated rows alone. `Spectrum.rated` has their places in the table."""

    def __init__(self, case: Case, trace: Tracer) -> None:
        self._case, self._trace, self._spectrum = case, trace, Spectrum(case)
        self._rated = self._spectrum.rated
        columns, refusals = self._spectrum.taken(self._rated)
        try:
            self._evaluator = Evaluator(self._spectrum.case, for_plots=True)
            self._outcome: Outcome = self._evaluator(columns, len(self._rated), refusals)
        except InputError:
            trace(self._row_case(self._rated[0]), ())  # which tells all that is wrong at once
            raise
        self._slots = {slot: document for slot, document in self._evaluator.slots.items() if slot.is_rating}
        self._refuse_unless_rated()
        self._table = self._load_cases()

    def calculations(self) -> tuple[list[Calculation], Case]:
        """And the case of the first one's row."""
        rows = {slot: self._rated_rows(slot) for slot in self._slots}
        found: dict[Slot, Calculation] = {}
        for row in dict.fromkeys(each.row for each in rows.values()):
            for each in self._trace(self._row_case(row), [slot for slot in rows if rows[slot].row == row]):
                found[each.slot], each.rows = each, rows[each.slot]
                for calculation in (each, *each.parts.values()):
                    calculation.load_case, calculation.varied = self._table.names[row], self._table.varied
                each.added += self._of_other_rows(each)
        calculations = [found[slot] for slot in self._slots]
        calculations[0].added += (replace(each, is_general=True) for each in self._of_the_table(calculations))
        return calculations, self._row_case(rows[calculations[0].slot].row)

    def _row_case(self, row: int) -> Case:
        return variant(self._spectrum.case, self._spectrum.read, row, f'load case "{self._spectrum.row_names[row]}"')

    def _refuse_unless_rated(self) -> None:
        place, rules = f"{self._case.place}{LOAD_CASES}: ", self._spectrum.rules
        if any((self._outcome.grades[slot] == REFUSED).all() for slot in self._slots):
            row = self._rated[0]
            if not any(row in each.rows for column in self._spectrum.read for each in column.refusals):
                self._trace(self._row_case(row), ())
            name = self._spectrum.row_names[row]
            raise InputError(*(f'{place}every row is refused. "{name}": {e}' for e in self._outcome.problems(0)[0]))
        loads = (name for name in self._spectrum.names if name in (*rules.efforts, *rules.speeds, *rules.powers))
        if unused := self._evaluator.unused(name for name in loads if not np.isnan(self._spectrum.signs[name]).all()):
            raise InputError(*(f"{place}the column {each} Take that entry out." for each in unused))
        for document in self._slots.values():
            if not sense_of(document.results[0], document):
                raise InputError(
                    f"{place}{document.name} sets no bound on {document.results[0]}, so no row is the worst."
                )

    def _in_table(self, values: Array, idle: object) -> Array:
        whole = np.full(len(self._spectrum.table), idle, values.dtype)
        whole[self._rated] = values
        return whole

    def _load_cases(self) -> LoadCases:
        spectrum, table, outcome = self._spectrum, self._spectrum.table, self._outcome
        everywhere = [key for key, mask in outcome.warnings.items() if mask[outcome.grades[key[0]] != REFUSED].all()]
        messages = self._in_table(outcome.messages(without=everywhere), "Without load or without speed")
        for (is_reversed, is_turned), remark in spectrum.rules.remarks.items():
            rows = (spectrum.is_reversed == is_reversed) & (spectrum.is_turned == is_turned)
            messages[rows] = [f"{remark}. {each}" if each else remark for each in messages[rows]]
        assert self._case.load_cases
        return LoadCases(
            self._case.load_cases,
            spectrum.attachment,
            spectrum.row_names,
            [(heading, table.column(index)) for index, heading in enumerate(table.header) if index != spectrum.naming],
            {table.header[index]: setting.key for index, setting in spectrum.inputs.items()},
            {each.name for each in spectrum.read},
            set(spectrum.shares),
            self._in_table(outcome.verdicts(), IDLE).tolist(),
            messages.tolist(),
        )

    def _rated_rows(self, slot: Slot) -> RatedRows:
        document, outcome = self._slots[slot], self._outcome
        headline, refused = document.results[0], outcome.grades[slot] == REFUSED
        (row,) = governing_rows(outcome, slot, headline, sense_of(headline, document), outcome.count)
        values, plotted = (
            {name: self._in_table(np.where(refused, np.nan, each), np.nan) for name, each in arrays[slot].items()}
            for arrays in (outcome.values, outcome.plotted)
        )
        worst = {name: int(np.nanargmin(s * values[name])) for name, s in senses(document).items() if name in values}
        verdicts = self._in_table(outcome.verdicts(slot), IDLE).tolist()
        return RatedRows(self._table, int(self._rated[row]), values, verdicts, worst, plotted)

    def _named(self, rows: Array) -> str:
        """Of a mask over the table."""
        names = [f'"{self._table.names[row]}"' for row in np.flatnonzero(rows)[:_MOST_NAMED]]
        more = f" and {rows.sum() - len(names)} more" if rows.sum() > len(names) else ""
        return f"load case{'s' * (len(names) > 1)} {', '.join(names)}{more}"

    def _of_other_rows(self, calculation: Calculation) -> Iterator[Finding]:
        rows, slot = calculation.rows, calculation.slot
        assert rows
        if (refused := np.array(rows.verdicts) == "refused").any():
            first = int(self._rated.searchsorted(refused.argmax()))
            cause = " ".join(self._outcome.problems(first)[first][:1])
            yield _finding("warning", f"No result, and so no pass, for the {self._named(refused)}. {cause}")
        is_first = slot == next(each for each in self._slots if each.part == slot.part)
        for (where, title), mask in self._outcome.warnings.items():
            is_ours = where == slot or (is_first and where.part == slot.part and not where.is_rating)
            if is_ours and not re.fullmatch(self._spectrum.rules.of_light_rows, title):
                raised = self._in_table(mask, False) & ~refused
                if raised.any() and not raised[rows.row]:
                    yield _finding("warning", f"A limit is not met in the {self._named(raised)}: {title}.")
        for name, row in rows.worst.items():
            if rows.values[name][row] != rows.values[name][rows.row]:
                yield _finding("note", f'{name} is worst in another load case, "{self._table.names[row]}".')

    def _of_the_table(self, calculations: Sequence[Calculation]) -> Iterator[Finding]:
        spectrum, case = self._spectrum, self._spectrum.case
        unused = (f"The column {each}" for each in self._evaluator.unused(spectrum.names))
        yield from (_finding("warning", each) for each in (*spectrum.warnings, *unused, *self._factors(calculations)))
        for name, rows in spectrum.blanks().items():
            message = f"There is no {name} in the {self._named(rows)}, so that of [inputs] holds."
            yield _finding("warning", f"{message} Unless that is meant, fill it in, or write 0 for none.")
        for name in (name for name, shares in spectrum.shares.items() if np.nanmax(shares, initial=0) <= _FRACTIONS):
            message = f"The column {name} is in per cent, but nowhere above {100 * _FRACTIONS:g}."
            yield _finding("warning", f"{message} If it holds factors, write 120 for 1.2.")
        for part in case.parts[1:]:
            if own := sorted(handed_on(part.scheme) & part.tables.get("", {}).keys()):
                message = f"{part.name} states its own {' and '.join(own)}, which the load cases do not change."
                if spectrum.signs:
                    yield _finding("warning", f"{message} Unless that is meant, take it out.")
        yield from (_finding("note", each) for each in (*spectrum.notes, *self._evaluator.fixed(spectrum.names)))
        for (is_reversed, is_turned), remark in spectrum.rules.remarks.items():
            if (rows := (spectrum.is_reversed == is_reversed) & (spectrum.is_turned == is_turned)).any():
                yield _finding("note", f"{remark}: {self._named(rows)}.")
        if spectrum.idle.any():
            yield _finding("note", f"Not rated, being without load or without speed: {self._named(spectrum.idle)}.")
        stated = (name for name in case.inputs.get(SHARED, {}) if name not in spectrum.rules.direction)
        if replaced := tuple(name for name in stated if spectrum.replaces(name, in_every_row=True)):
            yield _finding("note", f"The load cases take the place of {' and '.join(replaced)} under [inputs].")

    def _factors(self, calculations: Sequence[Calculation]) -> Iterator[str]:
        """One that has a column of its own is meant for each row."""
        for name, advice in self._spectrum.rules.included.items():
            values = (each.frame.value(name).array for each in calculations if name in each.document.symbols)
            if name not in self._spectrum.names and (odd := [float(each) for each in values if each > 1]):
                yield f"{name} = {max(odd):g} is not 1. {advice}"


def _finding(kind: Kind, message: str) -> Finding:
    return Finding(kind, (LOAD_CASES,), (message,))
