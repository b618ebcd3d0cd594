"""The limits of validity that were examined. One that several calculations examine alike stands once."""

from collections.abc import Hashable, Iterator, Sequence

from traceable.algebra import tree
from traceable.calculation.calculation import Calculation
from traceable.calculation.figures import quantity
from traceable.calculation.outline import Group
from traceable.calculation.trace import Instance, Step
from traceable.evaluation.values import Examination
from traceable.registry.entries import Check, Severity
from traceable.report import sources
from traceable.report.content import Math, Row, Table, Tone, columns
from traceable.report.maths import joined
from traceable.report.places import Places
from traceable.report.prose import prose
from traceable.report.steps import Steps

_WIDTHS = {"Limit": 3.4, "Condition": 2.8, "Values": 3.6, "Source": 1.5, "Outcome": 0.7}


def limit_tables(places: Places, parts: Sequence[Steps]) -> dict[Group, Table]:
    alike: dict[Hashable, tuple[Row, list[Calculation]]] = {}
    for steps in parts:
        for step, instance, examination in _examined(steps):
            check, row = examination.check, _limit(steps, step, instance, examination)
            operands = (examination.uses.get(each) for each in check.holds.references()) if check.holds else ()
            values = tuple(value and float(value.array) for value in operands)
            source = sources.margin(steps.calculation.document, [check], named=True)
            _, members = alike.setdefault((row.cells[0], check.holds, values, source, row.cells[-1]), (row, []))
            members.append(steps.calculation)
    rows: dict[Group, list[Row]] = {}
    for row, members in alike.values():
        for sharers in places.outline.sharing(dict.fromkeys(members)):
            rows.setdefault(places.outline.group(sharers), []).append(row)
    return {group: Table(columns(_WIDTHS), tuple(own)) for group, own in rows.items()}


def _examined(steps: Steps) -> Iterator[tuple[Step, Instance, Examination]]:
    """Each limit that was examined, with its figures where it is broken, or else at the governing point."""
    found: dict[tuple[Check, str, object], tuple[Step, Instance, Examination]] = {}

    def weight(step: Step, instance: Instance, examination: Examination) -> tuple[bool, bool]:
        counts = examination.check.severity is Severity.WARNING and not examination.check.at_extreme
        return counts and examination.broken, instance is step.primary

    is_part = not steps.calculation.slot.is_rating  # its demands tell whether it can be put together
    for step, instance in steps.calculation.trace.instances():
        for examination in instance.derivation.examinations:
            check = examination.check
            is_listed = check.severity is Severity.WARNING or (check.blocks and (check.citation.number or is_part))
            if is_listed and check.holds:
                key = (check, step.key.scope, step.key.context)
                if key not in found or weight(step, instance, examination) > weight(*found[key]):
                    found[key] = (step, instance, examination)
    order = {entry: index for index, entry in enumerate(steps.calculation.document.entries)}
    return (found[key] for key in sorted(found, key=lambda key: (key[1], order[key[0]])))


def _limit(steps: Steps, step: Step, instance: Instance, examination: Examination) -> Row:
    check, document = examination.check, steps.calculation.document
    assert check.holds is not None
    notation = steps.notation(examination.uses, step.key.scope)
    names = [each for each in dict.fromkeys(check.holds.references()) if isinstance(each, tree.Name)]
    values = [
        Math(tree.equation(notation.dressed(name), quantity(document.symbols[name.name], float(value.array))))
        for name in names
        if (value := examination.uses.get(name))
    ]
    title = (
        *prose(document, ", ".join([check.title, *steps.whose(step)])),
        *((" at ", *steps.place(instance.label)) if instance.label else ()),
    )
    is_flagged = any(cause == (check, step.key.scope) for cause in steps.calculation.flags)
    outcome = "exceeded" if examination.broken else "met here" if is_flagged and not check.at_extreme else "met"
    tone: Tone = "warning" if examination.broken else "plain"
    source = (", ".join(sources.margin(document, [check])),)
    return Row((title, (Math(notation.dressed(check.holds)),), joined(list(values)), source, (outcome,)), tone=tone)
