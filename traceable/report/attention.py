"""The parts of a sheet that judge the calculation: findings, expected values, and the limits examined."""

from collections.abc import Iterator, Sequence

from traceable.algebra import tree
from traceable.algebra.tree import Number
from traceable.calculation.calculation import Comparison
from traceable.calculation.figures import figure, quantity
from traceable.calculation.findings import Finding
from traceable.calculation.trace import Instance, Step
from traceable.evaluation.values import Examination
from traceable.registry.entries import Check, Formula, Severity
from traceable.registry.provenance import Provenance
from traceable.report import sources
from traceable.report.content import Block, Code, Column, Link, Math, Paragraph, Row, Strong, Table, Text, Tone
from traceable.report.maths import joined, text_of
from traceable.report.steps import Steps

_MOST_SYMBOLS = 30


def findings(steps: Steps) -> Iterator[Block]:
    calculation = steps.calculation
    rows = [_finding(steps, finding) for finding in calculation.findings if finding.kind != "default"]
    defaults: dict[str, list[Finding]] = {}
    for finding in calculation.findings:
        if finding.kind == "default":
            defaults.setdefault(str(finding.message[0]), []).append(finding)
    position = sum(finding.kind in ("warning", "note", "override") for finding in calculation.findings)
    rows[position:position] = (_defaults(steps, message, group) for message, group in defaults.items())
    if calculation.document.remark:
        yield Paragraph((calculation.document.remark,))
    columns = (Column(("Kind",), 1.3), Column(("Concerns",), 3), Column(("Finding",), 6))
    yield Table(columns, tuple(rows)) if rows else Paragraph(("Nothing needs attention.",))


def _cited(steps: Steps, finding: Finding) -> Text:
    lines = sources.margin(steps.calculation.document, finding.entries[:1])
    return (f" ({', '.join(lines)})",) if lines else ()


def _finding(steps: Steps, finding: Finding) -> Row:
    document = steps.calculation.document
    tone: Tone = "warning" if finding.kind in ("warning", "override") else "plain"
    kind, text = finding.kind.capitalize(), text_of(finding.message)
    symbols = _concerned(steps, finding.steps)
    if finding.kind == "provenance":
        entry = finding.entries[0]
        kind, text = entry.origin.provenance.capitalize(), sources.reading(document, entry)
        if entry.origin.provenance is Provenance.BORROWED:
            text = (f"From {entry.citation.standard}. ", *text)
        elif entry.origin.provenance is Provenance.CORRECTED:
            text = _corrections(steps, finding)
    elif finding.kind in ("warning", "note"):
        text += _cited(steps, finding)
    return Row(((kind,), symbols or joined([Code(name) for name in finding.names]), text), tone=tone)


def _concerned(steps: Steps, concerned: Sequence[Step]) -> Text:
    """Each symbol once, those of a sub-calculation under its title."""
    scopes: dict[str, dict[str, Step]] = {}
    for step in concerned:
        scopes.setdefault(step.key.scope, {}).setdefault(step.key.name, step)
    texts = []
    for scope, members in sorted(scopes.items()):
        text = joined([steps.symbol(step) for step in list(members.values())[:_MOST_SYMBOLS]])
        if len(members) > _MOST_SYMBOLS:
            text += (f" and {len(members) - _MOST_SYMBOLS} more, each marked in the margin",)
        texts.append((f"{steps.calculation.document.subcalculations[scope].title}: ", *text) if scope else text)
    return joined(texts, "; ")


def _corrections(steps: Steps, finding: Finding) -> Text:
    entry, step = finding.entries[0], finding.steps[0]
    assert isinstance(entry, Formula)
    cited = entry.citation.within(steps.calculation.document.name)
    ours = (" Our form is in ", Link(f"step {step.number}", steps.anchor(step)), ".")
    return (f"{cited}. ", *sources.reading(steps.calculation.document, entry), *ours)


def _defaults(steps: Steps, message: str, group: list[Finding]) -> Row:
    def assumed(step: Step) -> Text:
        assert step.primary.number is not None
        value = Math(tree.equation(steps.symbol(step).node, quantity(step.symbol, step.primary.number)))
        whose = ", ".join(_whose(steps, step))
        return (value, f" ({whose})") if whose else (value,)

    members = [finding.steps[0] for finding in group]
    text = (*joined([assumed(step) for step in members]), f". {message}")
    return Row((("Default",), _concerned(steps, members), text))


def _whose(steps: Steps, step: Step) -> list[str]:
    """The sub-calculation and the gear, or other choice, that a step is for."""
    document = steps.calculation.document
    held = [document.symbols[name].word(value) for name, value in step.key.context if document.symbols[name].choices]
    return [document.subcalculations[step.key.scope].title, *held] if step.key.scope else held


def first_departure(steps: Steps) -> Paragraph:
    comparisons = steps.calculation.comparisons
    departing = [comparison for comparison in comparisons if not comparison.agrees]
    if not departing:
        return Paragraph((f"Every expected value agrees, of {len(comparisons)} compared.",), "pass")
    first = departing[0]
    where = Link(f"step {first.step.number}" if first.step.number else "the input", steps.anchor(first.step))
    count = f"Of {len(comparisons)} expected values, {len(departing)} depart{'s' * (len(departing) == 1)}. "
    name = (Code(str(first.expectation.address)), f" ({first.step.symbol.title.lower()}): ")
    values = ("expected ", Code(first.expectation.typed.text), ", computed ", *_ours(first), ".")
    return Paragraph((Strong(count), "The first to depart is ", where, ", ", *name, *values), "fail")


def _ours(comparison: Comparison) -> Text:
    number = comparison.instance.number
    return (comparison.instance.absence,) if number is None else (Math(quantity(comparison.step.symbol, number)),)


def comparisons(steps: Steps) -> Table:
    def row(comparison: Comparison) -> Row:
        expectation, instance, step = comparison.expectation, comparison.instance, comparison.step
        place = (" at ", *steps.place(instance.label)) if instance.label else ()
        scope = (f", {steps.calculation.document.subcalculations[step.key.scope].title}",) if step.key.scope else ()
        held = (" ", Code(expectation.address.held)) if expectation.address.held else ()
        ours, theirs = instance.number, expectation.value
        difference = () if ours is None or theirs is None else (Math(Number(figure(ours - theirs, 2))),)
        cells = (
            (Link(str(step.number or "input"), steps.anchor(step)),),
            (steps.symbol(step), *held, *place, *scope),
            (Code(expectation.typed.text), *([f" {expectation.typed.source}"] if expectation.typed.source else ())),
            _ours(comparison),
            difference,
            (Math(Number(figure(expectation.tolerance, 2))),) if theirs is not None else (),
            ("agrees" if comparison.agrees else "departs",),
        )
        return Row(cells, tone="plain" if comparison.agrees else "fail")

    widths = {"Step": 0.6, "Symbol": 2, "Expected": 2, "Computed": 2, "Difference": 1.2, "Tolerance": 1.2, "Outcome": 1}
    columns = tuple(Column((heading,), width) for heading, width in widths.items())
    return Table(columns, tuple(map(row, steps.calculation.comparisons)))


def limits(steps: Steps) -> Iterator[Block]:
    """Each limit that was examined, with its figures where it is broken, or else at the governing point."""
    found: dict[tuple[Check, str, object], tuple[Step, Instance, Examination]] = {}

    def weight(step: Step, instance: Instance, examination: Examination) -> tuple[bool, bool]:
        counts = examination.check.severity is Severity.WARNING and not examination.check.at_extreme
        return counts and examination.broken, instance is step.primary

    for step, instance in steps.calculation.trace.instances():
        for examination in instance.derivation.examinations:
            check = examination.check
            if check.severity is Severity.WARNING or (check.blocks and check.citation.number):
                key = (check, step.key.scope, step.key.context)
                if key not in found or weight(step, instance, examination) > weight(*found[key]):
                    found[key] = (step, instance, examination)
    order = {entry: index for index, entry in enumerate(steps.calculation.document.entries)}
    rows = [_limit(steps, *found[key]) for key in sorted(found, key=lambda key: (key[1], order[key[0]]))]
    widths = {"Limit": 3, "Condition": 3.4, "Values": 2.8, "Source": 1.8, "Outcome": 1.1}
    if rows:
        yield Table(tuple(Column((heading,), width) for heading, width in widths.items()), tuple(rows))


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
        ", ".join([check.title, *_whose(steps, step)]),
        *((" at ", *steps.place(instance.label)) if instance.label else ()),
    )
    is_flagged = any(cause == (check, step.key.scope) for cause in steps.calculation.flags)
    outcome = "exceeded" if examination.broken else "met here" if is_flagged and not check.at_extreme else "met"
    tone: Tone = "warning" if examination.broken else "plain"
    source = (", ".join(sources.margin(document, [check])),)
    return Row((title, (Math(notation.dressed(check.holds)),), joined(list(values)), source, (outcome,)), tone=tone)
