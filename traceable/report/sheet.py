"""The calculation sheet. Its reader has the standard open beside it, and a pocket calculator."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from traceable.algebra import tree
from traceable.calculation.calculation import Calculation
from traceable.calculation.figures import quantity
from traceable.calculation.record import digests
from traceable.case.model import Case
from traceable.report import attention, plots
from traceable.report.content import (
    Block,
    Column,
    Content,
    Heading,
    Link,
    Math,
    Paragraph,
    Row,
    Strong,
    Table,
    Text,
    TitleBlock,
    Tone,
)
from traceable.report.inputs import input_tables
from traceable.report.maths import joined, text_of
from traceable.report.steps import Steps
from traceable.version import VERSION

_SHORT_DIGEST = 16
_TONES: dict[str, Tone] = {"pass": "pass", "fail": "fail", "none": "plain"}


@dataclass(frozen=True)
class Extent:
    """How much a sheet shows."""

    all_points: bool = False  # substitute at every point, not at the governing one alone
    sensitivity: bool = False
    plots: bool = True


def sheet(case: Case, calculations: Sequence[Calculation], extent: Extent, record: str = "") -> Content:
    parts = [Steps(each, f"s{index}-", extent.all_points) for index, each in enumerate(calculations, 1)]
    if len(parts) == 1:
        front, blocks = _result(parts[0], 1), _body(parts[0], 1, extent)
        return Content(_title_block(case, calculations), tuple(front), tuple(blocks), record)
    chapters = (block for part in parts for block in _chapter(part, extent))
    return Content(_title_block(case, calculations), tuple(_summary(parts)), tuple(chapters), record)


def _title_block(case: Case, calculations: Sequence[Calculation]) -> TitleBlock:
    headings, digest = case.headings, {name: text[:_SHORT_DIGEST] for name, text in digests(calculations).items()}
    fields = (
        ("Project", headings.get("project", "")),
        ("Revision", headings.get("revision", "")),
        *([("Date", headings["date"])] if "date" in headings else []),
        ("Standard" if len(case.standards) == 1 else "Standards", ", ".join(case.standards)),
        ("Program", f"traceable {VERSION}"),
        ("Digest of the inputs", digest["inputs"]),
        ("Digest of the formulae", digest["formulas"]),
    )
    signatures = tuple((role.capitalize(), headings.get(role, "")) for role in ("prepared", "checked", "approved"))
    title = headings.get("title") or ", ".join(dict.fromkeys(each.document.subject for each in calculations))
    number = headings.get("document_number", "")
    return TitleBlock(title, "Calculation sheet", number, digest["inputs"], fields, signatures)


def _value(steps: Steps, name: str) -> Math:
    step = steps.calculation.trace.named("", name)
    assert step and step.primary.number is not None
    return Math(tree.equation(steps.symbol(step).node, quantity(step.symbol, step.primary.number)))


def _governing(steps: Steps) -> Text:
    return steps.where(steps.calculation.governing_frame.all_bindings())


def _summary(parts: list[Steps]) -> Iterator[Block]:
    def row(steps: Steps) -> Row:
        calculation = steps.calculation
        document = calculation.document
        warnings = sum(finding.kind == "warning" for finding in calculation.findings)
        cells = (
            (Link(document.name, f"{steps.prefix}part"),),
            (document.subject,),
            joined([_value(steps, name) for name in document.headlines]),
            _governing(steps),
            (Link(str(warnings), f"{steps.prefix}part-attention"),),
            ("none asked" if calculation.verdict == "none" else calculation.verdict,),
        )
        return Row(cells, tone=_TONES[calculation.verdict])

    widths = {"Standard": 2.6, "Subject": 1.8, "Result": 2.6, "Governing point": 2.4, "Warnings": 1.3, "Verdict": 1.3}
    yield Heading(1, "Summary", "summary")
    yield Table(tuple(Column((heading,), width) for heading, width in widths.items()), tuple(map(row, parts)))
    for steps in parts:
        for paragraph in (
            *_notes(steps),
            *([attention.first_departure(steps)] if steps.calculation.comparisons else []),
        ):
            yield Paragraph((Strong(f"{steps.calculation.document.name}: "), *paragraph.text), paragraph.tone)


def _notes(steps: Steps) -> Iterator[Paragraph]:
    return (Paragraph(text_of(each.message)) for each in steps.calculation.findings if each.kind == "note")


def _chapter(steps: Steps, extent: Extent) -> Iterator[Block]:
    document = steps.calculation.document
    yield Heading(1, f"{document.subject}: {document.name}", f"{steps.prefix}part", new_page=True)
    yield from _result(steps, 2)
    yield from _body(steps, 2, extent)


def _result(steps: Steps, level: int) -> Iterator[Block]:
    calculation = steps.calculation
    document = calculation.document
    yield Heading(level, "Result", f"{steps.prefix}part-result")
    names = (*document.results, *calculation.beside)
    rows = (Row(((document.symbols[name].title,), (_value(steps, name),))) for name in names)
    governing = [Row((("Governing point",), _governing(steps)))] if calculation.governing else []
    yield Table((Column(("Quantity",)), Column(("Value",))), (*rows, *governing))
    for check, test in calculation.requirements.items():
        assert check.holds is not None
        verdict = "pass" if test.array else "fail"
        operands = dict.fromkeys(each.name for each in check.holds.references() if isinstance(each, tree.Name))
        condition = Math(steps.notation(test.uses, "").dressed(check.holds))
        figures = joined([_value(steps, name) for name in operands])
        text = (condition, " is met: " if test.array else " is not met: ", *figures)
        yield Paragraph((Strong(f"Verdict: {verdict}. "), *text, "."), _TONES[verdict])
    if not calculation.requirements:
        yield Paragraph((Strong("No verdict. "), "The standard sets no requirement, and the case states none."))
    if count := sum(finding.kind in ("warning", "override") for finding in calculation.findings):
        link = Link("Needs attention", f"{steps.prefix}part-attention")
        yield Paragraph((f"Warnings and overrides: {count}. See ", link, "."), "warning")
    if calculation.comparisons:
        yield attention.first_departure(steps)


def _body(steps: Steps, level: int, extent: Extent) -> Iterator[Block]:
    calculation = steps.calculation

    def heading(text: str, name: str, below: int = 0) -> Heading:
        return Heading(level + below, text, f"{steps.prefix}part-{name}")

    yield heading("Needs attention", "attention")
    yield from attention.findings(steps)
    if calculation.comparisons:
        yield heading("Expected values", "expected")
        yield attention.comparisons(steps)
    yield heading("Inputs", "inputs")
    for index, (title, table) in enumerate(input_tables(steps)):
        if title:
            yield heading(title, f"inputs-{index}", 1)
        yield table
    yield heading("Calculation", "steps")
    for index, (title, section) in enumerate(groupby(calculation.trace.steps, calculation.trace.heading)):
        yield heading(title, f"steps-{index}", 1)
        yield from map(steps.block, section)
    for limits in attention.limits(steps):
        yield from (heading("Limits of validity", "limits"), limits)
    if extent.sensitivity:
        from traceable.report.sensitivity import sensitivity_blocks

        yield heading("Sensitivity", "sensitivity")
        yield from sensitivity_blocks(steps, extent.plots)
    if extent.plots and (figures := list(plots.figures(calculation))):
        yield heading("Plots", "plots")
        yield from figures
