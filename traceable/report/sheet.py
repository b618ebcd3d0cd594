"""The calculation sheet. Its reader has the standard open beside it, and a pocket calculator."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from traceable.calculation.calculation import Calculation
from traceable.calculation.outline import Chapter, Group, Outline, Standing
from traceable.calculation.record import digests
from traceable.case.model import Case
from traceable.report import attention, expected, listings, plots
from traceable.report.content import Block, Content, Heading, Paragraph, Table, TitleBlock
from traceable.report.front import front
from traceable.report.inputs import input_table, short_inputs
from traceable.report.limits import limit_tables
from traceable.report.places import Listed, Places
from traceable.report.references import references
from traceable.report.steps import Steps
from traceable.version import VERSION

_SHORT_DIGEST = 16
_SUMMARY_PLOTS = 2  # of each calculation: the last, which lead to its result


@dataclass(frozen=True)
class Extent:
    """How much a sheet shows."""

    all_points: bool = False  # substitute at every point, not at the governing one alone
    sensitivity: bool = False
    plots: bool = True
    summary: bool = False


def sheet(
    case: Case, calculations: Sequence[Calculation], extent: Extent, record: str = "", parts: Sequence[str] = ()
) -> Content:
    """`parts` names, for each calculation, the thing that it rates, where there are several."""
    layout = _Layout(Places(Outline(calculations, parts), has_steps=not extent.summary), extent)
    page_one = tuple(front(layout.places, layout.everyone))
    if extent.summary:
        return Content(
            _title_block(case, calculations, "Calculation summary"), (*page_one, *layout.short()), (), record
        )
    return Content(_title_block(case, calculations, "Calculation sheet"), page_one, tuple(layout.full()), record)


def _title_block(case: Case, calculations: Sequence[Calculation], kind: str) -> TitleBlock:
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
    return TitleBlock(title, kind, number, digest["inputs"], fields, signatures)


def _titled(*words: str) -> str:
    return ": ".join(filter(None, words))


class _Layout:
    def __init__(self, places: Places, extent: Extent) -> None:
        self.places, self.outline, self.extent = places, places.outline, extent
        self.steps = {calculation: Steps(calculation, places, extent.all_points) for calculation in places.prefix}
        self.everyone = list(self.steps.values())

    def short(self) -> Iterator[Block]:
        yield from attention.short_closing(self.places, self.everyone)
        for part, group in self.outline.parts.items():
            yield from plots.drawings(group) if self.extent.plots else ()
            yield Heading(1, _titled(part, "Inputs"), "")
            inputs = [each for each in self.places.inputs if not each.members.keys().isdisjoint(group)]
            yield from short_inputs(self.places, inputs)
        yield from [Heading(1, "Plots", "")] * self.extent.plots
        for steps in self.everyone:
            name = self.places.named([steps.calculation])
            figures = list(plots.figures(steps.calculation))[-_SUMMARY_PLOTS:] if self.extent.plots else []
            yield from (replace(each, caption=(name and f"{name}: ", *each.caption)) for each in plots.paired(figures))
        for steps in self.everyone if self.extent.sensitivity else ():
            yield Heading(1, _titled(self.places.named([steps.calculation]), "Sensitivity"), "")
            yield from self._sensitivity(steps)

    def full(self) -> Iterator[Block]:
        for part, group in self.outline.parts.items():
            yield from self._givens(part, group)
        limits = limit_tables(self.places, self.everyone)
        for group in self.outline.groups:
            if len(group) == 1:
                yield from self._own(self.steps[group[0]], limits.get(group))
            elif Chapter(group, "") in self.outline.chapters or group in limits:
                yield from self._common(group, limits.get(group))
        yield from self._annexes()
        yield from attention.closing(self.places, self.everyone)

    def _name(self, calculation: Calculation) -> str:
        return _titled(self.outline.part[calculation], calculation.document.subject, calculation.document.name)

    def _givens(self, part: str, group: Group) -> Iterator[Block]:
        anchor = f"{self.places.prefix[group[0]]}part"
        if self.extent.plots and (drawings := list(plots.drawings(group))):
            yield from (Heading(1, _titled(part, "Drawing"), f"{anchor}-drawing"), *drawings)
        yield Heading(1, _titled(part, "Inputs"), f"{anchor}-inputs")
        inputs = [each for each in self.places.inputs if not each.scope and next(iter(each.members)) in group]
        yield from input_table(self.places, inputs)
        yield from listings.measurements(group)

    def _common(self, group: Group, limits: Table | None) -> Iterator[Block]:
        part = self.outline.part[group[0]] if group in self.outline.parts.values() else ""
        yield Heading(1, _titled(part, "Common steps"), self.places.of_chapter(group))
        yield from self._sections(Chapter(group, ""), 3)
        if limits:
            yield from (Heading(2, "Common limits of validity", self.places.of_chapter(group, "limits")), limits)

    def _own(self, steps: Steps, limits: Table | None) -> Iterator[Block]:
        calculation, level = steps.calculation, 1 if len(self.steps) == 1 else 2

        def section(text: str, name: str, blocks: Sequence[Block]) -> Sequence[Block]:
            return blocks and (Heading(level, text, self.places.of_chapter((calculation,), name)), *blocks)

        if level == 2:
            yield Heading(1, self._name(calculation), self.places.of_chapter((calculation,)))
        if calculation.comparisons:
            yield from section("Expected values", "expected", list(expected.comparisons(steps)))
        worked = [*references(steps), *self._sections(Chapter((calculation,), ""), level + 1)]
        yield from section("Calculation", "steps", [*worked, *listings.listings(calculation)])
        yield from section("Limits of validity", "limits", [limits] if limits else [])
        yield from section("Sensitivity", "sensitivity", self._sensitivity(steps))
        figures = list(plots.figures(calculation)) if self.extent.plots else []
        yield from section("Plots", "plots", list(plots.paired(figures)))

    def _sensitivity(self, steps: Steps) -> list[Block]:
        if not self.extent.sensitivity:
            return []
        from traceable.report.sensitivity import sensitivity_blocks

        return list(sensitivity_blocks(steps, self.extent.plots))

    def _annexes(self) -> Iterator[Block]:
        inputs: dict[str, list[Listed]] = {}
        for listed in (each for each in self.places.inputs if each.scope):
            inputs.setdefault(listed.scope, []).append(listed)
        for scope in dict.fromkeys([*(each.scope for each in self.outline.chapters if each.scope), *inputs]):
            owners = [each for each in self.steps if scope in each.document.subcalculations]
            yield Heading(1, f"Annex: {owners[0].document.subcalculations[scope].title}", f"annex-{scope}")
            if len(self.steps) > 1:
                standards = ", ".join(dict.fromkeys(each.document.name for each in owners))
                yield Paragraph((f"By {standards}.",))
            yield from input_table(self.places, inputs[scope]) if scope in inputs else ()
            chapters = [each for each in self.outline.chapters if each.scope == scope]
            for chapter in chapters:
                if len(chapters) > 1:
                    name = self.places.named(chapter.group, owners) or "Common steps"
                    yield Heading(2, name, self.places.of_chapter(chapter.group, scope))
                yield from self._sections(chapter, 3)

    def _sections(self, chapter: Chapter, level: int) -> Iterator[Block]:
        def heading(standing: Standing) -> str:
            """Where the sheet has several parts, it names those that share the step, unless all do."""
            if len(chapter.group) <= max(map(len, self.outline.parts.values())):
                return standing.heading
            parts = dict.fromkeys(self.outline.part[each] for each in standing.members)
            return standing.heading + (f" ({', '.join(parts)})" if len(parts) < len(self.outline.parts) else "")

        for title, section in groupby(self.outline.chapters.get(chapter, ()), heading):
            standings = list(section)
            yield Heading(level, title, f"steps-{standings[0].number}")
            yield from (self.steps[calculation].block(step) for calculation, step in (s.shown for s in standings))
