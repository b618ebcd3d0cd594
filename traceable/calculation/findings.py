"""Everything about a calculation that needs a reader's attention."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from traceable.algebra.tree import OneOf
from traceable.calculation.messages import Message, worded
from traceable.calculation.trace import Step, Trace
from traceable.case.inputs import Inputs
from traceable.evaluation.flags import Flags
from traceable.evaluation.frame import Run
from traceable.registry.entries import Entry, Formula, Severity
from traceable.registry.provenance import Provenance
from traceable.registry.symbols import Input

Kind = Literal["warning", "note", "override", "default", "unused", "provenance"]
Consulted = frozenset[tuple[str, str]]


@dataclass(frozen=True)
class Finding:
    kind: Kind
    names: tuple[str, ...]  # of the symbols concerned
    message: Message
    steps: tuple[Step, ...] = ()
    entries: tuple[Entry, ...] = ()
    is_general: bool = False  # it is on the case as a whole, whichever calculation carries it


def gather(
    inputs: Inputs, run: Run, consulted: Consulted, trace: Trace, flags: Flags, read_elsewhere: set[str]
) -> list[Finding]:
    """`read_elsewhere` holds the inputs that belong to another standard of the same case."""
    return [
        *_flagged(run, trace, flags, Severity.WARNING, "warning"),
        *_flagged(run, trace, flags, Severity.NOTE, "note"),
        *_overrides(inputs, consulted, trace),
        *_defaults(trace),
        *_unused(inputs, consulted, read_elsewhere),
        *_not_printed(trace),
    ]


def _name(scope: str, name: str) -> str:
    return f"{scope}.{name}" if scope else name


def _flagged(run: Run, trace: Trace, flags: Flags, severity: Severity, kind: Kind) -> Iterator[Finding]:
    order = {entry: index for index, entry in enumerate(run.document.entries)}
    raised = [(cause, flag) for cause, flag in flags.items() if cause.check.severity is severity]
    for cause, flag in sorted(raised, key=lambda item: (item[0].scope, order.get(item[0].check, -1))):
        step = trace.named(cause.scope, cause.check.symbol)
        names = (_name(cause.scope, cause.check.symbol),)
        yield Finding(kind, names, worded(run, cause, flag), (step,) if step else (), (cause.check,))


def _overrides(inputs: Inputs, consulted: Consulted, trace: Trace) -> Iterator[Finding]:
    document = inputs.document
    for (scope, name), statement in inputs.statements.items():
        preset = document.subcalculations[scope].formulas.get(name) if scope else None
        formulas = [preset] if preset else document.graph.formulas[name]
        step = trace.named(scope, name)
        replaced = tuple(f for f in formulas if not f.is_default and not f.prevails and _may_apply(f, step))
        if statement.typed.link:
            continue
        if replaced and (scope, name) in consulted and (scope or not isinstance(statement.symbol, Input)):
            cited = dict.fromkeys(each.citation.within(document.name) for each in replaced)
            what = "; ".join(filter(None, cited)) if len(cited) < 4 else ""
            everywhere = " at every point" if document.graph.is_local(name) else ""
            message = f"Stated by the case{everywhere}, in place of {what or 'its formulae'}."
            yield Finding("override", (_name(scope, name),), (message,), (step,) if step else (), replaced)


def _may_apply(formula: Formula, step: Step | None) -> bool:
    """Unless it is for another choice than the case's, such as another type of gears."""
    frame = step.primary.derivation.frame if step else None
    tests = (frame.test(each) for each in formula.conditions if frame and isinstance(each, OneOf))
    return all(test.array or test.flags for test in tests)


def _defaults(trace: Trace) -> Iterator[Finding]:
    for step in (*trace.inputs, *trace.steps):
        for formula in step.formulas():
            if formula.is_default:
                message = f"Not stated, so assumed. {formula.origin.note}".strip()
                yield Finding("default", (_name(*step.key[:2]),), (message,), (step,), (formula,))


def _unused(inputs: Inputs, consulted: Consulted, read_elsewhere: set[str]) -> Iterator[Finding]:
    typed = (key for key, statement in inputs.statements.items() if not statement.typed.link)
    stated = [*(_name(*key) for key in typed if key not in consulted), *inputs.foreign]
    if unused := tuple(name for name in stated if name not in read_elsewhere):
        yield Finding("unused", unused, ("Stated, but no step needs it.",))


def _not_printed(trace: Trace) -> Iterator[Finding]:
    groups: dict[object, dict[tuple[Step, Formula], None]] = {}
    for step in (*trace.inputs, *trace.steps):
        for formula in step.formulas():
            if formula.origin.provenance is not Provenance.PRINTED and not formula.is_default:
                is_corrected = formula.origin.provenance is Provenance.CORRECTED  # each correction stands by itself
                groups.setdefault((formula.origin, is_corrected and formula.citation), {})[step, formula] = None
    for members in groups.values():
        steps, formulas = (tuple(dict.fromkeys(each)) for each in zip(*members, strict=True))
        names = tuple(dict.fromkeys(_name(*step.key[:2]) for step in steps))
        yield Finding("provenance", names, (formulas[0].origin.note,), steps, formulas)
