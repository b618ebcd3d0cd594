"""One field of the form: what the case states there, or what stands in for it, and what is wrong with it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from traceable.calculation.figures import figure
from traceable.calculation.messages import plain
from traceable.case.inputs import Statement
from traceable.page.faults import Fault
from traceable.page.plan import Part, Plan, Where, notes_of, parted, text_of
from traceable.page.sheet import Sheet
from traceable.page.source import Address
from traceable.page.stand_ins import StandIn, foreseen, in_result
from traceable.registry.symbols import Input, Interval, Symbol
from traceable.units.unit import shown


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
        return parted(self.text, self.symbol)

    @property
    def is_stated_or_wanted(self) -> bool:
        return bool(self.text or self.errors or self.needs or self.comment)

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


def field_id(key: str, plan: Plan, part: Part | None = None) -> str:
    """By a part's number, so that it outlasts a change of name. `last.x_1` and `last.pinion.x` are one field."""
    if part := part or plan.part_of(key):
        name = key.removeprefix(f"{part.name}.")
        stem = next((stem for stem, names in plan.stems.items() if name in names), None)
        if stem and part.kind and part.kind.is_one_joint:
            name = f"{part.kind.members[plan.stems[stem].index(name)]}.{stem}"
        key = f"{part.tab}.{name}"
    return "f-" + re.sub(r"[^\w.]", "-", key)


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
        found = Field(field_id(keys[0], self.plan, part), address, symbol, column, text_of(entry))
        found.notes = {key: str(text) for key, text in notes_of(entry).items()}
        found.comment = self._comments.get(address, "")
        keys += [name] if where.standard and entry is not None else []
        for fault in (each for each in self.faults if not set(keys).isdisjoint(each.keys)):
            (found.needs if fault.is_missing and entry is None else found.errors).append(fault.remedy)
        if entry is None and name in self.plan.symbols and not found.needs:
            found.stand_in = (
                in_result(self.plan, self.sheet, where, name) if self.sheet else foreseen(self.plan, where, name)
            )
        elif entry is not None and self.sheet:
            found.warnings = list(dict.fromkeys(each for key in keys for each in self._warnings.get(key, ())))
            found.is_unused = not self._unused.isdisjoint(keys)
        return found

    def _has(self, address: Address) -> bool:
        return self.plan.source.get(address) is not None or address in self._comments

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
