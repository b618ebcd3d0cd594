"""The calculation sheet. Its reader has the standard open beside it, and a pocket calculator."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from traceable.calculation.calculation import Calculation
from traceable.calculation.outline import Chapter, Group, Outline, Standing
from traceable.calculation.record import digests
from traceable.case.model import Case
from traceable.registry.parts import Scheme
from traceable.report import attention, dossier, expected, listings, plots
from traceable.report.content import Block, Content, Figure, Heading, Paragraph, Table, TitleBlock
from traceable.report.front import front
from traceable.report.inputs import input_table, inputs_across, short_inputs
from traceable.report.limits import limit_tables
from traceable.report.load_cases import load_cases
from traceable.report.places import Listed, Places
from traceable.report.references import references
from traceable.report.steps import Steps
from traceable.version import VERSION

_SHORT_DIGEST = 16
_SUMMARY_PLOTS = 2  # of each calculation, in a case without parts


@dataclass(frozen=True)
class Extent:
    """How much a sheet shows."""

    all_points: bool = False  # substitute at every point, not at the governing one alone
    sensitivity: bool = False
    plots: bool = True
    summary: bool = False


def sheet(case: Case, calculations: Sequence[Calculation], extent: Extent, record: str = "") -> Content:
    layout = _Layout(Places(Outline(calculations), has_steps=not extent.summary), extent)
    page_one = tuple(front(layout.places, layout.everyone, extent.plots))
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
        self.ratings = [self.steps[each] for each in self.outline.ratings]

    def short(self) -> Iterator[Block]:
        places, scheme = self.places, self.places.scheme
        if scheme:
            yield from (Heading(1, f"Results of each {scheme.joint}", ""), dossier.rating_table(self.ratings))
        elif self.extent.plots:
            yield from plots.drawings(self.outline.ratings)
        yield Heading(1, "Inputs", "")
        if scheme:
            yield from self._short_inputs(scheme)
        else:
            yield from short_inputs(places, places.inputs)
        yield from load_cases(places, self.extent.plots)
        shown = [dossier.weakest(each) or each[0] for each in dossier.by_standard(self.ratings)]
        yield from [Heading(1, "Plots", "")] * self.extent.plots
        yield from self._sweeps([each.calculation for each in shown]) if self.extent.plots else ()
        if self.extent.plots and scheme:
            yield from plots.paired([each for steps in shown for each in self._last_plots(steps, 1)])
        elif self.extent.plots:
            yield from (each for steps in shown for each in plots.paired(self._last_plots(steps, _SUMMARY_PLOTS)))
        for steps in shown if self.extent.sensitivity else ():
            yield Heading(1, _titled(places.named([steps.calculation]), "Sensitivity"), "")
            yield from self._sensitivity(steps)
        yield from attention.short_closing(places, self.everyone)

    def _sweeps(self, shown: Sequence[Calculation]) -> Iterator[Figure]:
        for standing in (each for each in self.outline.steps if not each.members.keys().isdisjoint(shown)):
            for figure in plots.sweeps(*standing.shown):
                name = self.places.named(list(standing.members))
                yield replace(figure, caption=(name and f"{name}: ", *figure.caption))

    def _last_plots(self, steps: Steps, count: int) -> list[Figure]:
        """They lead to its result. The first names the calculation."""
        name, figures = self.places.named([steps.calculation]), list(plots.figures(steps.calculation))[-count:]
        return [*(replace(each, caption=(name and f"{name}: ", *each.caption)) for each in figures[:1]), *figures[1:]]

    def _short_inputs(self, scheme: Scheme) -> Iterator[Block]:
        places, joints = self.places, list(self.outline.joints)
        parts = [label for label in self.outline.parts if label not in joints]
        yield from inputs_across(places, parts, f"Of each {scheme.name}")
        if len(joints) > 1:
            yield from inputs_across(places, joints, f"Of each {scheme.joint}")
            yield Heading(3, f"Of every {scheme.joint}", "")
        yield from short_inputs(places, places.inputs_of(None if len(joints) > 1 else joints[0]))

    def full(self) -> Iterator[Block]:
        outline, scheme = self.outline, self.places.scheme
        limits = limit_tables(self.places, self.everyone)
        if scheme:
            yield from (Heading(1, f"Results of each {scheme.joint}", "results"), dossier.rating_table(self.ratings))
            yield from [dossier.part_table(self.everyone)] * self.extent.plots  # or else page one has it
            yield from load_cases(self.places, self.extent.plots)
        if scheme and len(outline.joints) > 1:
            yield Heading(1, f"Common to every {scheme.joint}", "common")
            yield from self._inputs(None, outline.ratings, 2)
            yield from self._common(outline.ratings, limits, 2)
        for label, group in outline.parts.items():
            yield from self._givens(label, group)
            yield from () if scheme else load_cases(self.places, self.extent.plots)
            yield from self._common(group, limits, 2 if scheme else 1) if len(group) > 1 else ()
            for calculation in group:
                yield from self._own(self.steps[calculation], limits.get((calculation,)))
        yield from self._annexes()
        yield from attention.closing(self.places, self.everyone)

    def _givens(self, label: str, group: Group) -> Iterator[Block]:
        first, scheme = group[0], self.places.scheme
        drawings = list(plots.drawings(group)) if self.extent.plots else []
        if scheme:
            kind = f"The {scheme.joint}" if first.slot.is_rating else first.document.subject
            yield Heading(1, _titled(label, kind), self.places.of_part(label))
            yield from dossier.members(first)
        elif drawings:
            yield Heading(1, "Drawing", self.places.of_chapter((first,), "drawing"))
        yield from drawings
        yield from self._inputs(label, group if label else group[:1], 3 if scheme else 1)
        yield from listings.measurements(group)

    def _inputs(self, label: str | None, group: Group, level: int) -> Iterator[Block]:
        if inputs := [each for each in self.places.inputs_of(label) if not each.scope]:
            yield Heading(level, "Inputs", self.places.of_chapter(group, "inputs"))
            yield from input_table(self.places, inputs)

    def _common(self, group: Group, limits: Mapping[Group, Table], level: int) -> Iterator[Block]:
        if Chapter(group, "") in self.outline.chapters:
            yield Heading(level, "Common steps", self.places.of_chapter(group))
            yield from self._sections(Chapter(group, ""), 3)
        if group in limits:
            yield Heading(level + 1, "Common limits of validity", self.places.of_chapter(group, "limits"))
            yield limits[group]

    def _own(self, steps: Steps, limits: Table | None) -> Iterator[Block]:
        calculation, document = steps.calculation, steps.calculation.document
        level, anchor = 3 if self.places.scheme else min(len(self.steps), 2), self.places.of_chapter((calculation,))

        def section(text: str, name: str, blocks: Sequence[Block]) -> Sequence[Block]:
            return blocks and (Heading(level, text, self.places.of_chapter((calculation,), name)), *blocks)

        if not calculation.slot.is_rating:
            yield Heading(2, f'Load case "{calculation.load_case}"' if calculation.load_case else "Steps", anchor)
        elif level > 1:
            yield Heading(1, _titled(calculation.label, document.subject, document.name), anchor)
        if calculation.comparisons:
            yield from section("Expected values", "expected", list(expected.comparisons(steps)))
        worked = [*references(steps), *self._sections(Chapter((calculation,), ""), min(level + 1, 3))]
        if calculation.rows:
            worked.insert(
                0, Paragraph((f'The steps are those of the governing load case, "{calculation.load_case}".',))
            )
        worked += listings.listings(calculation)
        yield from worked if level == 3 else section("Calculation", "steps", worked)
        yield from section("Limits of validity", "limits", [limits] if limits else [])
        yield from section("Sensitivity", "sensitivity", self._sensitivity(steps))
        figures = list(plots.figures(calculation)) if self.extent.plots else []
        yield from section("Plots", "plots", list(plots.paired(figures)))

    def _sensitivity(self, steps: Steps) -> list[Block]:
        if not self.extent.sensitivity or not steps.calculation.slot.is_rating:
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
            """In an annex, it names the joints that share the step, unless all do."""
            labels = dict.fromkeys(each.label for each in standing.members)
            is_of_some = 1 < len(labels) < len(self.outline.joints)
            return standing.heading + f" ({', '.join(labels)})" * is_of_some

        begun: set[str] = set()
        for title, section in groupby(self.outline.chapters.get(chapter, ()), heading):
            standings = list(section)
            anchor = f"steps-{standings[0].number}"
            # A section that had to wait for a later one goes on at a level that the contents leave out.
            yield Heading(3, f"{title}, continued", anchor) if title in begun else Heading(level, title, anchor)
            begun.add(title)
            for calculation, step in (each.shown for each in standings):
                yield self.steps[calculation].block(step)
                yield from plots.sweeps(calculation, step) if self.extent.plots else ()
