"""How a reviewer's marks are put to a reader."""

from collections.abc import Iterator, Sequence

from traceable.calculation.calculation import Calculation
from traceable.calculation.reviewed import entries_at
from traceable.calculation.trace import Step
from traceable.marks.review import Standing, counted, tally
from traceable.report.content import Paragraph, Strong, Text, Tone


def count(standings: Sequence[Standing]) -> Iterator[Paragraph]:
    """For page one. Without a review there is nothing to count."""
    if standings:
        counts = tally(standings)
        void = " A mark is void once its formula has changed." * bool(counts["void"])
        yield Paragraph((Strong("Review: "), counted(standings) + void), "warning" if counts["differs"] else "plain")


def at_step(calculation: Calculation, step: Step) -> Iterator[Paragraph]:
    entries = entries_at(step) if calculation.standings else set()
    here = [each for each in calculation.standings if not entries.isdisjoint(each.subject.item.entries)]
    for standing in here:
        yield from said(standing, is_one_of_several=len(here) > 1)


def in_cell(calculation: Calculation, step: Step) -> Text:
    """For a default or a table's value that stands among the inputs."""
    return tuple(part for paragraph in at_step(calculation, step) for part in (". ", *paragraph.text))


def said(standing: Standing, is_one_of_several: bool = False) -> Iterator[Paragraph]:
    if (mark := standing.mark) is None or not mark.finding:
        return
    item = standing.subject.item
    name = f"Formula ({item.citation.number})" if item.citation.number else item.citation.table or f"the {item.kind}"
    lead = f"Review of {name}" if is_one_of_several else "Review"
    if standing.is_void:
        cause = f" The formula has changed since it was marked “{mark.finding}” "
        yield Paragraph((Strong(f"{lead}: void."), cause, mark.signed))
    else:
        tone: Tone = "warning" if mark.finding == "differs" else "plain"
        yield Paragraph((Strong(f"{lead}: {mark.finding}"), " ", mark.signed), tone)
