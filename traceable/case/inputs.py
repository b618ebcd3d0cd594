"""Reads the typed inputs of a case as the values of one document's symbols."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

from traceable.algebra.numeric import code
from traceable.algebra.tree import Name
from traceable.case.model import SHARED, Attachment, Case, Typed
from traceable.case.names import documents, remedy
from traceable.case.namesakes import fitting, meant
from traceable.case.problems import Problems
from traceable.errors import InputError
from traceable.evaluation import faults
from traceable.evaluation.frame import Run
from traceable.registry import discovery
from traceable.registry.document import Document, SubCalculation
from traceable.registry.spelling import suggestion
from traceable.registry.symbols import Computed, Dataset, Input, Symbol
from traceable.units.quantity import Quantity, read_quantity
from traceable.units.typed import plain, quoted


@dataclass(frozen=True)
class Statement:
    symbol: Symbol
    typed: Typed
    value: float | Dataset
    attachment: Attachment | None = None

    @property
    def content(self) -> str:
        """What identifies the data that were read: the file's digest, and the column if one is chosen."""
        chosen = f", column {self.typed.column}" if self.typed.column else ""
        return self.attachment.digest + chosen if self.attachment else ""


@dataclass(frozen=True)
class Inputs:
    document: Document
    statements: dict[tuple[str, str], Statement]  # by sub-calculation (or "") and name
    foreign: dict[str, Typed]  # what the case states for other standards than this one

    def run(self, *, traced: bool = False) -> Run:
        stated: dict[str, dict[str, float | Dataset]] = {"": {}}
        for (scope, name), statement in self.statements.items():
            stated.setdefault(scope, {})[name] = statement.value
        return Run(self.document, stated.pop(""), stated, traced)


def read_inputs(case: Case, document: Document) -> Inputs:
    problems = Problems(case.place)
    inputs = Inputs(document, {}, {})
    for scope, name, typed, is_shared in _typed_for(case, document):
        with problems.at(f"[{scope}] {name}" if scope else typed.key or name):
            if name not in document.symbols or (scope and scope not in document.subcalculations):
                if not is_shared and not scope:
                    raise InputError(f"no such symbol in {document.name}.{remedy(name, [document], typed.text)}")
                if not typed.link:
                    inputs.foreign[f"{scope}.{name}" if scope else name] = typed
            elif is_shared and _is_anothers(document, name, typed, case):
                inputs.foreign[name] = typed
            elif scope and _is_handed_down(name, document.subcalculations[scope]):
                raise InputError("it is always the case's own, with all that follows from it. State it under [inputs].")
            else:
                inputs.statements[scope, name] = _statement(document, document.symbols[name], typed, case)
    problems.raise_any()
    for standard, table in case.inputs.items():
        if standard not in (SHARED, *case.standards):
            inputs.foreign.update((f"{name} for {standard}", typed) for name, typed in table.items())
    return inputs


def _is_handed_down(name: str, subcalculation: SubCalculation) -> bool:
    """As the oil's data are to the test gears. To change one of them there would mix two oils."""
    return name in subcalculation.formulas and subcalculation.formulas[name].expression == Name(name)


def _typed_for(case: Case, document: Document) -> Iterator[tuple[str, str, Typed, bool]]:
    own = case.inputs.get(document.name, {})
    displaced = document.displaced_by(own)
    for name, typed in case.inputs.get(SHARED, {}).items():
        if name not in own and name not in displaced:
            yield "", name, typed, True
    yield from (("", name, typed, False) for name, typed in own.items())
    yield from ((scope, name, typed, False) for scope, table in case.changes.items() for name, typed in table.items())


def _is_anothers(document: Document, name: str, typed: Typed, case: Case) -> bool:
    """Whether a shared input is meant for a document that has another quantity of the same name, as with R_m."""

    def read(symbol: Symbol) -> Quantity:
        return read_quantity(typed.text, symbol.unit)

    if not document.symbols[name].ambiguous:
        return False
    if next(fitting(name, chain([document], documents(case.standards)), read))[0] is not document:
        return True
    in_case = [*map(discovery.load, case.standards), document]
    meant(name, in_case, read, 'State it for one standard, under [inputs."{}"].')
    return False


def refuse_coordinate(document: Document, name: str) -> None:
    if name in document.coordinates:
        raise InputError("it is a position that the calculation runs through, and cannot be stated. Take it out.")
    if isinstance(document.symbols.get(name), Computed):
        raise InputError("it is found by a numerical procedure, and cannot be stated. Take it out.")


def _statement(document: Document, symbol: Symbol, typed: Typed, case: Case) -> Statement:
    refuse_coordinate(document, symbol.name)
    if isinstance(symbol, Input) and symbol.reader:
        from traceable.files.table import read_table

        attachment = case.attachment(typed.text)
        table = read_table(attachment.data, "the table" if "\n" in typed.text else typed.text)
        if typed.column:
            table.choose(typed.column)
        dataset = symbol.reader(table)
        if typed.column and not table.offers_choice:
            raise InputError("this table has no columns to choose from. Take `column` out.")
        if table.remarks:
            dataset.summary = "; ".join(filter(None, [dataset.summary, *table.remarks]))
        return Statement(symbol, typed, dataset, attachment)
    return Statement(symbol, typed, read_value(symbol, typed.text))


def read_value(symbol: Symbol, text: str) -> float:
    """A number in the symbol's unit and range, or the code of one of its choices."""
    if symbol.choices:
        word = re.sub(r"[\s-]+", "_", plain(text)).casefold()
        if (choice := next((each for each in symbol.choices if each.casefold() == word), None)) is None:
            kinds = [each for each in symbol.choices if each.casefold().startswith(f"{word}_")]
            remedy = f" Did you mean {' or '.join(kinds)}?" if kinds else suggestion(text, symbol.choices)
            raise InputError(f"{quoted(text)} is not one of {', '.join(symbol.choices)}.{remedy}")
        return code(choice)
    if text.startswith(tuple("<>≤≥")):  # as data sheets give a load stage
        raise InputError(f"{quoted(text)} is a bound, not a value. {symbol.hint or 'State the value to rate with.'}")
    value = read_quantity(text, symbol.unit).value
    if not symbol.admits(value):
        raise InputError(f"{quoted(text)} {faults.range_of(symbol)}")
    return value
