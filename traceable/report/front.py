"""Page one: what was rated, by which method, with what result, and what could make that result wrong."""

from collections import Counter
from collections.abc import Iterator, Sequence

from traceable.calculation.load_cases import IDLE
from traceable.calculation.outline import departures
from traceable.registry.provenance import Provenance
from traceable.report import attention, dossier, expected, marks
from traceable.report.content import Block, Heading, Link, Paragraph, Row, Strong, Table, columns, without_empty_columns
from traceable.report.maths import joined
from traceable.report.places import CLOSING, Places
from traceable.report.prose import prose
from traceable.report.results import TONES, methods, results
from traceable.report.steps import Steps


def front(places: Places, everyone: Sequence[Steps], has_plots: bool) -> Iterator[Block]:
    ratings = [each for each in everyone if each.calculation.slot.is_rating]
    yield Heading(1, "Result", "result")
    if places.scheme:
        weakest = dossier.weakest(ratings)
        verdict = _verdict(ratings)
        yield Paragraph((*verdict.text, *dossier.weakest_link(weakest, ratings)), verdict.tone)
        yield from dossier.diagram(weakest, ratings) if has_plots else [dossier.part_table(everyone)]
        yield dossier.matrix(ratings)
    else:
        yield _verdict(ratings)
        widths = {"Rating": 2, "Standard": 2.1, "Method": 4.4, "Load case": 1.5, "Governing point": 2, "Verdict": 1}
        yield without_empty_columns(Table(columns(widths), tuple(map(_rating, ratings))))
        yield results(places, ratings)
    for steps in (each for each in everyone if each.calculation.comparisons):
        paragraph, name = expected.first_departure(steps), places.named([steps.calculation])
        yield Paragraph((*([Strong(f"{name}: ")] if name else ()), *paragraph.text), paragraph.tone)
    yield Heading(1, "Needs attention", "attention")
    counts: list[Block] = [
        _provenance(places),
        *marks.count([each for steps in everyone for each in steps.calculation.standings]),
    ]
    warnings = attention.warnings(places, everyone)
    yield from [*counts, warnings] if isinstance(warnings, Table) else [warnings, *counts]  # a table may run on


def _verdict(ratings: Sequence[Steps]) -> Paragraph:
    calculations = [each.calculation for each in ratings]
    verdicts = {each.verdict for each in calculations}
    if verdicts == {"none"}:
        sets = "The standards set" if len(calculations[0].case.standards) > 1 else "The standard sets"
        return Paragraph((Strong("No verdict. "), f"{sets} no requirement, and the case states none."))
    verdict = "fail" if "fail" in verdicts else "pass"
    tests = [bool(test.array) for each in calculations for test in each.requirements.values()]
    if rows := calculations[0].rows:
        text = _of_load_cases(Counter(rows.table.verdicts))
    elif len(tests) == 1:
        text = f"The requirement that the case states is {'not ' * (not tests[0])}met."
    else:
        outcome = f"{_are(failed)} not" if (failed := tests.count(False)) else "each is"
        text = f"Of the {len(tests)} requirements that the case states, {outcome} met."
    return Paragraph((Strong(f"Verdict: {verdict}. "), text), TONES[verdict])


def _of_load_cases(counts: Counter[str]) -> str:
    outcomes = {
        "fail": ("fails", "fail"),
        "refused": ("is refused and so cannot pass", "are refused and so cannot pass"),
        "pass": ("meets every requirement", "meet every requirement"),
        "none": ("has no requirement", "have no requirement"),
        IDLE: ("is not rated", "are not rated"),
    }
    told = ", ".join(f"{counts[each]} {words[counts[each] > 1]}" for each, words in outcomes.items() if counts[each])
    return f"Of {counts.total()} load case{'s' * (counts.total() > 1)}, {told}."


def _are(count: int) -> str:
    return f"{count or 'none'} {'is' if count == 1 else 'are'}"


def _rating(steps: Steps) -> Row:
    calculation, places = steps.calculation, steps.places
    document = calculation.document
    cells = (
        (document.subject,),
        (Link(document.name, places.of_chapter((calculation,))) if len(places.prefix) > 1 else document.name,),
        prose(document, ", ".join(methods(calculation))),
        (calculation.load_case,),
        steps.where(calculation.governing_frame.all_bindings(), 4),
        ("none asked",) if calculation.verdict == "none" else (Strong(calculation.verdict),),
    )
    return Row(cells, tone="fail" if calculation.verdict == "fail" else "plain")


def _provenance(places: Places) -> Paragraph:
    steps = places.outline.steps
    counts = Counter(found[0] for standing in steps if (found := departures(standing.shown[1])))
    kinds = ", ".join(f"{counts[each]} {each}" for each in Provenance if counts[each])
    count = f"Of the {len(steps)} steps, {_are(counts.total())} not as printed{kinds and ': '}{kinds}. "
    if not places.has_steps:
        return Paragraph((count, "See the full sheet."))
    return Paragraph((count, *joined(["The reasons stand in ", Link(attention.CLOSING_TITLE, CLOSING), "."], "")))
