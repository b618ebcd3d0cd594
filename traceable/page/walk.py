"""From a value to its step, and on through what that rests on to the inputs."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from traceable.calculation.calculation import Calculation
from traceable.calculation.figures import quantity
from traceable.calculation.trace import Step
from traceable.case.inputs import Statement
from traceable.page.faults import tab_of
from traceable.page.fields import field_id, key_of
from traceable.page.plan import Plan
from traceable.page.sheet import Sheet
from traceable.registry.symbols import Computed, Dataset
from traceable.report import content, sources
from traceable.report.content import Math, Text
from traceable.report.prose import prose


class Entry(NamedTuple):
    """A step in a list."""

    anchor: str
    symbol: Text
    title: Text
    value: Text
    kind: str  # "step 12", "input" or "default"


class Station(NamedTuple):
    entry: Entry
    whose: str
    block: content.Step | None  # an input has none
    remarks: list[Text]
    needs: list[Entry]
    users: list[Entry]
    goto: dict[str, str]  # the view and the field in which it is, or may be, stated


def trail(sheet: Sheet, chosen: Calculation, anchors: Sequence[str]) -> list[Entry]:
    return [_entry(sheet, *_found(sheet, chosen, each)) for each in anchors if each and each in sheet.by_anchor]


def station(sheet: Sheet, plan: Plan, chosen: Calculation, anchor: str) -> Station:
    calculation, step = _found(sheet, chosen, anchor)
    statement, document = _statement(calculation, step), calculation.document
    needs = [_entry(sheet, calculation, each) for each in step.needs]
    remarks: list[Text] = []
    if statement and statement.typed.link:
        needs = [_entry(sheet, *each) for each in _linked(sheet, calculation, *statement.typed.link)]
    elif statement:
        typed = "a table in the case" if "\n" in statement.typed.text else statement.typed.text
        remarks = [
            ("Stated as ", content.Code(typed)),
            *[(f"Source: {statement.typed.source}",)] * bool(statement.typed.source),
        ]
    elif step.is_input and (formula := step.primary.formula):
        cited = ", ".join(sources.margin(document, [formula]))
        remarks = [("Not stated, so assumed. ", *sources.reading(document, formula), cited and f" ({cited})")]
    members = sheet.by_anchor[anchor].items()
    users = (_entry(sheet, each, user) for each, own in members for user in each.trace.steps if own in user.needs)
    block = None if step.is_input else sheet.steps[calculation].block(step)
    entry, goto = _entry(sheet, calculation, step), _goto(plan, calculation, step)
    return Station(entry, calculation.title, block, remarks, _once(needs), _once(users), goto)


def index(sheet: Sheet, calculation: Calculation) -> list[tuple[str, list[Entry]]]:
    """Every step of a calculation, and before them those of its part."""
    part = calculation.parts.get(calculation.slot.part)
    return [
        (heading, [_entry(sheet, each, step) for step in steps])
        for each in filter(None, (part, calculation))
        for heading, steps in groupby(each.trace.steps, each.trace.heading)
    ]


def _once(entries: Iterable[Entry]) -> list[Entry]:
    return list({each.anchor: each for each in entries if each.anchor}.values())


def _found(sheet: Sheet, chosen: Calculation, anchor: str) -> tuple[Calculation, Step]:
    members = sheet.by_anchor[anchor]
    return (chosen, members[chosen]) if chosen in members else next(iter(members.items()))


def _statement(calculation: Calculation, step: Step) -> Statement | None:
    return calculation.inputs.statements.get(step.key[:2]) if step.is_input else None


def _linked(sheet: Sheet, calculation: Calculation, label: str, name: str) -> list[tuple[Calculation, Step]]:
    others = (each for each in sheet.steps if each.label == label and each.document is calculation.document)
    source = calculation.parts.get(label) or next(others, None)
    return [(source, step)] if source and (step := source.trace.named("", name)) else []


def _entry(sheet: Sheet, calculation: Calculation, step: Step) -> Entry:
    steps, statement, instance = sheet.steps[calculation], _statement(calculation, step), step.primary
    value: Text = (instance.absence,)
    if isinstance(step.symbol, Computed) or (statement and isinstance(statement.value, Dataset)):
        value = ("a table",)
    elif instance.number is not None:
        value = (Math(quantity(step.symbol, instance.number)),)
    kind = f"step {steps.number(step)}" if steps.number(step) else "input" if statement else "default"
    kind = f"from {statement.typed.link[0]}" if statement and statement.typed.link else kind
    places = [*((each,) for each in steps.whose(step)), *[("at ", *steps.place(instance.label))] * bool(instance.label)]
    title = (*prose(calculation.document, step.symbol.title), *(part for each in places for part in (", ", *each)))
    return Entry(steps.anchor(step), (Math(steps.notation({}, "").symbol(step.symbol.name)),), title, value, kind)


def _goto(plan: Plan, calculation: Calculation, step: Step) -> dict[str, str]:
    statement, (scope, name) = _statement(calculation, step), step.key[:2]
    if statement and not statement.typed.link:
        key = key_of(statement, scope)
        is_own = name in calculation.case.inputs.get(calculation.document.name, {}) and not scope
        key = (
            f"{calculation.document.name}.{name}" if is_own and not key.startswith(f"{calculation.slot.part}.") else key
        )
        return {"tab": tab_of(key, plan), "find": "", "field": field_id(key, plan)}
    if name not in plan.symbols or statement:
        return {}
    within, key = calculation.case.within, f"{scope}.{name}" if scope else name
    if within and not scope:
        key = within.names.get(name, f"{within.part}.{name}")
    return {"tab": tab_of(key, plan), "find": key.rpartition(".")[2], "field": field_id(key, plan)}
