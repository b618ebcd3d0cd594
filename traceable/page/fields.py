"""One field of the form: what the case states there, or what stands in for it, and what is wrong with it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from traceable.algebra.tree import Number, Word
from traceable.calculation.calculation import Calculation
from traceable.calculation.figures import figure
from traceable.calculation.messages import plain
from traceable.case.inputs import Statement
from traceable.page.faults import Fault
from traceable.page.plan import INPUTS, Part, Plan, notes_of, text_of
from traceable.page.sheet import Sheet
from traceable.page.source import Address
from traceable.registry.symbols import Input, Interval, Symbol
from traceable.units.quantity import is_of
from traceable.units.unit import shown

_NUMBER_AND_UNIT = re.compile(r"([-+−]?[\d.,]+(?:[eE][-+]?\d+)?)\s*([^\d\s.,].*)?")
_DIGITS = 5


class Where(NamedTuple):
    """A table of the case."""

    address: Address = INPUTS
    part: Part | None = None
    table: str = ""  # a member or a joint of the part
    standard: str = ""
    scope: str = ""

    def key(self, name: str) -> str:
        return ".".join(filter(None, (self.part and self.part.name, self.table, self.standard, self.scope, name)))


class StandIn(NamedTuple):
    kind: str  # "default", "computed" or "shared"
    value: str
    anchor: str = ""
    reason: str = ""
    is_used: bool = True


@dataclass
class Field:
    id: str
    address: Address
    symbol: Symbol
    column: str = ""  # the member or joint that it is for
    text: str = ""  # as the case states it
    notes: dict[str, str] = field(default_factory=dict)
    comment: str = ""
    stand_in: StandIn | None = None
    errors: list[str] = field(default_factory=list)
    needs: list[str] = field(default_factory=list)  # how to state it, if it is missing
    warnings: list[str] = field(default_factory=list)
    is_unused: bool = False

    @property
    def is_file(self) -> bool:
        return isinstance(self.symbol, Input) and self.symbol.reader is not None

    @property
    def is_override(self) -> bool:
        return not isinstance(self.symbol, Input)

    @property
    def parted(self) -> tuple[str, str]:
        """The number and the unit. Text that is not just these two stays whole."""
        unit, found = shown(self.symbol.unit), _NUMBER_AND_UNIT.fullmatch(self.text)
        if found and self.symbol.unit and (not found[2] or is_of(found[2], self.symbol.unit)):
            return found[1], found[2] or ""
        return self.text, unit

    @property
    def choice(self) -> str:
        word = re.sub(r"[\s-]+", "_", self.text).casefold()
        return next((each for each in self.symbol.choices if each.casefold() == word), self.text)

    @property
    def range(self) -> str:
        symbol = self.symbol
        if symbol.choices or self.is_file or not symbol.valid:
            return ""
        unit, usual = shown(symbol.unit), symbol.usual and _span(symbol.usual_interval)
        valid = f"{'A whole number, ' * symbol.whole}{symbol.interval} {unit}".strip()
        return f"{valid[0].upper()}{valid[1:]}" + (f"; usually {usual} {unit}".rstrip() if usual else "") + "."


def _span(interval: Interval) -> str:
    return f"{figure(interval.low)} to {figure(interval.high)}"


def field_id(key: str, plan: Plan) -> str:
    """By a part's number, so that it outlasts a change of name."""
    part = next((each for each in plan.parts if key.startswith(f"{each.name}.")), None)
    if part and part.kind and part.kind.is_one_joint:
        name = key.removeprefix(f"{part.name}.")
        twins = (
            f"{m}.{stem}"
            for stem, own in plan.stems.items()
            for m, n in zip(part.kind.members, own, strict=False)
            if n == name
        )
        key = f"{part.name}.{next(twins, name)}"
    return "f-" + re.sub(r"[^\w.]", "-", f"{part.tab}{key.removeprefix(part.name)}" if part else key)


class Fields:
    def __init__(self, plan: Plan, sheet: Sheet | None, faults: Sequence[Fault]) -> None:
        self.plan, self.sheet, self.faults = plan, sheet, faults
        self._comments = plan.source.comments()

    def at(self, where: Where, symbol: Symbol, column: str = "") -> Field:
        source, name = self.plan.source, symbol.name
        address, keys = (*where.address, name), [where.key(name)]
        if (part := where.part) and part.kind and part.kind.is_one_joint and where.table in part.kind.members:
            twin = self.plan.stems[name][part.kind.members.index(where.table)]
            keys.append(f"{part.name}.{twin}")
            if source.get(address) is None and self._has((*part.address, twin)):
                address = (*part.address, twin)
        entry = source.get(address)
        found = Field(field_id(keys[0], self.plan), address, symbol, column, text_of(entry))
        found.notes = {key: str(text) for key, text in notes_of(entry).items()}
        found.comment = self._comments.get(address, "")
        keys += [name] if where.standard and entry is not None else []
        for fault in (each for each in self.faults if not set(keys).isdisjoint(each.keys)):
            (found.needs if fault.is_missing and entry is None else found.errors).append(fault.remedy)
        if entry is None and name in self.plan.symbols:
            found.stand_in = self._stand_in(where, name)
        elif entry is not None and self.sheet:
            found.warnings = list(dict.fromkeys(each for key in keys for each in self._warnings.get(key, ())))
            found.is_unused = not self._unused.isdisjoint(keys)
        return found

    def _has(self, address: Address) -> bool:
        return self.plan.source.get(address) is not None or address in self._comments

    def _users(self, where: Where, name: str) -> Iterator[tuple[Calculation, str]]:
        """The calculations that would take an entry of this table, each with its own name for it."""
        for calculation in self.sheet.steps if self.sheet else ():
            within, slot = calculation.case.within, calculation.slot
            if (where.part and where.part.name != slot.part) or where.standard not in ("", slot.standard):
                continue
            members, names = within.members if within else (), self.plan.stems.get(name, ())
            if self.plan.is_of_parts(name) and slot.joint:
                continue
            if where.table in ("", slot.joint):
                has_own = not (within and names) or isinstance(calculation.document.symbols.get(name), Input)
                yield from ((calculation, each) for each in ((name,) if has_own else names))
            elif where.table in members and slot.joint and names:
                yield calculation, names[members.index(where.table)]

    def _stand_in(self, where: Where, name: str) -> StandIn | None:
        if not self.sheet:
            return self._foreseen(where, name)
        found: dict[StandIn, str] = {}
        for calculation, own in self._users(where, name):
            step = calculation.trace.named(where.scope, own)
            if step is None or (number := step.primary.number) is None:
                continue
            formula, statement = step.primary.formula, calculation.inputs.statements.get((where.scope, own))
            if statement and not statement.typed.link:
                is_inherited = not statement.typed.key.startswith(f"{where.key(name).rpartition('.')[0]}.")
                is_wider = len(statement.typed.key.split(".")) < len(where.key(name).split("."))
                if not (is_inherited and is_wider):
                    continue
            if step.is_input and not formula and not statement:
                continue
            is_default = formula is not None and (formula.is_default or formula.is_constant)
            kind = "default" if is_default else "shared" if statement and not statement.typed.link else "computed"
            value = step.symbol.word(number) if step.symbol.choices else figure(number, _DIGITS)
            value = statement.typed.text.partition("\n")[0] if statement and statement.attachment else value
            rows = self.sheet.ratings[0].rows
            if rows and (own in rows.table.varied or (kind == "computed" and not calculation.slot.is_rating)):
                value = "by load case"
            anchor = self.sheet.steps[calculation].anchor(step)
            whose = self.sheet.name(calculation) + (f", {calculation.load_case}" if calculation.rows else "")
            found.setdefault(StandIn(kind, value, anchor, formula.origin.note if formula and is_default else ""), whose)
        if len({each.value for each in found}) < 2:
            return next(iter(found), None)
        listed = "; ".join(f"{value} ({whose})" for value, whose in {e.value: w for e, w in found.items()}.items())
        return next(iter(found))._replace(value="varies", reason=f"{listed}.")

    def _foreseen(self, where: Where, name: str) -> StandIn | None:
        """Without a result: what a wider table states, or a default that holds in any case."""
        wider = [where.part.address] if where.part and where.table else []
        for table in (*wider, INPUTS) if where.part and not self.plan.is_of_parts(name) else ():
            if (entry := self.plan.source.get((*table, name))) is not None:
                number, unit = Field("", (), self.plan.symbols[name], text=text_of(entry)).parted
                return StandIn("shared", number if unit == shown(self.plan.symbols[name].unit) else "as stated")
        kind = where.part.kind if where.part else None
        documents = [*self.plan.documents, *([kind.document] if kind else ())]
        formulas = [formula for each in documents for formula in each.graph.formulas.get(name, ())]
        if where.scope or not formulas or not all(f.is_default and f.is_constant and not f.when for f in formulas):
            return None
        values = {f.expression.text for f in formulas if isinstance(f.expression, Number | Word)}
        is_used = not any(formulas[0] in each.included for each in documents)  # an included method may not be needed
        return StandIn("default", values.pop() if len(values) == 1 else "varies", "", formulas[0].origin.note, is_used)

    @cached_property
    def _warnings(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for calculation in self.sheet.steps if self.sheet else ():
            for finding in (each for each in calculation.findings if each.kind == "warning" and each.names):
                scope, _, name = finding.names[0].rpartition(".")
                if statement := calculation.inputs.statements.get((scope, name)):
                    found.setdefault(key_of(statement, scope), []).append(plain(finding.message))
        return found

    @cached_property
    def _unused(self) -> set[str]:
        findings = (each for calculation in (self.sheet.steps if self.sheet else ()) for each in calculation.findings)
        return {name for each in findings if each.kind == "unused" for name in each.names}


def key_of(statement: Statement, scope: str = "") -> str:
    return f"{scope}.{statement.symbol.name}" if scope else statement.typed.key or statement.symbol.name
