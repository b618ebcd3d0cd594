"""What holds where a table of the case states nothing: a default, a computed value, or a wider table's entry."""

from collections.abc import Iterator
from typing import NamedTuple

from traceable.algebra.tree import Number, Word
from traceable.calculation.calculation import Calculation
from traceable.calculation.figures import figure
from traceable.page.plan import INPUTS, Plan, Where, parted, text_of
from traceable.page.sheet import Sheet
from traceable.registry.symbols import Input
from traceable.units.unit import shown

_DIGITS = 5
_VARIES = "varies"


class StandIn(NamedTuple):
    kind: str  # "default", "computed" or "shared"
    value: str  # in the symbol's unit
    anchor: str = ""
    reason: str = ""
    is_used: bool = True


def in_result(plan: Plan, sheet: Sheet, where: Where, name: str) -> StandIn | None:
    found: dict[str, tuple[StandIn, str]] = {}
    for calculation, own in _users(plan, sheet, where, name):
        if each := _taken(sheet, calculation, own, where):
            whose = sheet.name(calculation) + (f", {calculation.load_case}" if calculation.rows else "")
            found.setdefault(each.value, (each, whose))
    first = next((each for each, _ in found.values()), None)
    if first is None or len(found) == 1:
        return first
    listed = "; ".join(f"{value} ({whose})" for value, (_, whose) in found.items())
    return first._replace(value=_VARIES, reason=f"{listed}.")


def _users(plan: Plan, sheet: Sheet, where: Where, name: str) -> Iterator[tuple[Calculation, str]]:
    """The calculations that would take an entry of this table, each with its own name for it."""
    indexed, is_of_parts = plan.stems.get(name, ()), plan.is_of_parts(name)
    for calculation in sheet.steps:
        within, slot = calculation.case.within, calculation.slot
        is_elsewhere = (where.part and where.part.name != slot.part) or where.standard not in ("", slot.standard)
        if is_elsewhere or (is_of_parts and slot.joint):
            continue
        if where.table in ("", slot.joint):
            is_whole = not (within and indexed) or isinstance(calculation.document.symbols.get(name), Input)
            yield from ((calculation, each) for each in ((name,) if is_whole else indexed))
        elif within and slot.joint and indexed and where.table in within.members:
            yield calculation, indexed[within.members.index(where.table)]


def _taken(sheet: Sheet, calculation: Calculation, name: str, where: Where) -> StandIn | None:
    step = calculation.trace.named(where.scope, name)
    if step is None or (number := step.primary.number) is None:
        return None
    formula, statement = step.primary.formula, calculation.inputs.statements.get((where.scope, name))
    value = step.symbol.word(number) if step.symbol.choices else figure(number, _DIGITS)
    kind, reason, rows = "computed", "", sheet.ratings[0].rows
    if statement and not statement.typed.link and not formula:
        if statement.typed.key.count(".") >= where.key(name).count("."):
            return None  # it is stated in a table that goes before this one
        kind, value = "shared", "as stated" if statement.attachment else value
    elif formula and (formula.is_default or formula.is_constant):
        kind, reason = "default", formula.origin.note
    if rows and (name in rows.table.varied or (kind == "computed" and not calculation.slot.is_rating)):
        value = "by load case"
    return StandIn(kind, value, sheet.steps[calculation].anchor(step), reason)


def foreseen(plan: Plan, where: Where, name: str) -> StandIn | None:
    """Without a result: what a wider table states, or a default that holds in any case."""
    part, symbol = where.part, plan.symbols[name]
    wider = [*[part.address] * bool(where.table), INPUTS] if part and not plan.is_of_parts(name) else []
    for table in wider:
        if (entry := plan.source.get((*table, name))) is not None:
            number, unit = parted(text_of(entry), symbol)
            return StandIn("shared", number if unit == shown(symbol.unit) else "as stated")
    documents = [*plan.documents, *([part.kind.document] if part and part.kind else ())]
    formulas = [formula for each in documents for formula in each.graph.formulas.get(name, ())]
    if where.scope or not formulas or not all(f.is_default and f.is_constant and not f.when for f in formulas):
        return None
    values = {each.expression.text for each in formulas if isinstance(each.expression, Number | Word)}
    is_used = not any(formulas[0] in each.included for each in documents)  # an included method may not be needed
    return StandIn("default", values.pop() if len(values) == 1 else _VARIES, "", formulas[0].origin.note, is_used)
