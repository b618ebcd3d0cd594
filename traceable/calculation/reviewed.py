"""The formulae, tables and defaults that a calculation uses, as a review sees them."""

from collections.abc import Iterable, Iterator

from traceable.calculation.findings import Finding
from traceable.calculation.trace import Step, Trace
from traceable.marks.review import Standing
from traceable.marks.subjects import Subject, subjects
from traceable.registry.entries import Entry


def entries_at(step: Step) -> set[Entry]:
    """Its formulae, and the limits that were examined with it."""
    examined = (each.check for instance in step.instances.values() for each in instance.derivation.examinations)
    return {*step.formulas(), *examined}


def used(trace: Trace, requirements: Iterable[Entry]) -> list[Subject]:
    entries = set(requirements).union(*map(entries_at, (*trace.inputs, *trace.steps)))
    return [subject for subject in subjects(trace.document).values() if not entries.isdisjoint(subject.item.entries)]


def objections(trace: Trace, standings: Iterable[Standing]) -> Iterator[Finding]:
    """A warning for each that differs."""
    for standing in (each for each in standings if each.warning):
        entries = standing.subject.item.entries
        steps = tuple(step for step in (*trace.inputs, *trace.steps) if not entries_at(step).isdisjoint(entries))
        names = tuple(dict.fromkeys(".".join(filter(None, step.key[:2])) for step in steps))
        yield Finding("warning", names or (entries[0].symbol,), standing.warning, steps, entries[:1])
