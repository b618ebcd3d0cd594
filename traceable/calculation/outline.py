"""Where the steps of some calculations stand on one sheet, and their numbers there.

A step that several calculations have alike, in formula, operands and values, stands once, even where their documents
have different letters for it. In a case with parts it stands ahead of them if every joint has it, and else once for
each joint, whose chapters can then be read on their own.
"""

from __future__ import annotations

from collections.abc import Collection, Hashable, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import NamedTuple, TypeAlias

from traceable.algebra.tree import Name
from traceable.calculation.calculation import Calculation, with_parts
from traceable.calculation.trace import Step
from traceable.registry.entries import Formula
from traceable.registry.provenance import Provenance

Group: TypeAlias = tuple[Calculation, ...]


@dataclass(eq=False)
class Standing:
    """One step of the sheet, with what it is in each calculation that has it."""

    members: dict[Calculation, Step] = field(default_factory=dict)
    number: int = 0

    @cached_property
    def shown(self) -> tuple[Calculation, Step]:
        """The member that the sheet cites: the first, unless a later one's standard prints it in the same letters."""
        first = next(iter(self.members.values()))
        alike = (member for member in self.members.items() if _lettering(member[1]) == _lettering(first))
        return min(alike, key=lambda member: bool(departures(member[1])))

    @property
    def heading(self) -> str:
        calculation, step = next(iter(self.members.items()))
        return calculation.trace.heading(step)


class Chapter(NamedTuple):
    group: Group
    scope: str  # of a sub-calculation, whose chapters are annexes


class Outline:
    """`parts` holds the calculations by their label, with a part's own steps ahead of the joints that take them."""

    def __init__(self, ratings: Sequence[Calculation]) -> None:
        self.ratings = tuple(ratings)
        order = [each.slot.part for each in ratings]
        calculations = sorted(with_parts(ratings), key=lambda each: order.index(each.slot.part))
        labels = dict.fromkeys(each.label for each in calculations)
        self.parts = {label: tuple(each for each in calculations if each.label == label) for label in labels}
        self.joints = {label: group for label, group in self.parts.items() if group[0].slot.is_rating}
        within = (group for part in self.parts.values() for group in (part, *zip(part)))
        self.groups: list[Group] = list(dict.fromkeys([*[self.ratings] * (len(self.joints) > 1), *within]))
        self.standing: dict[Step, Standing] = {}
        known: dict[Hashable, Standing] = {}
        for calculation in calculations:
            self._enter(calculation, known)
        for standing in known.values() if len(self.parts) > 1 else ():
            self._divide(standing)
        self.chapters = self._chapters()
        self.steps = [standing for chapter in self.chapters.values() for standing in chapter]
        for number, standing in enumerate(self.steps, 1):
            standing.number = number

    def number(self, step: Step) -> int:
        """0 for an input."""
        return self.standing[step].number if step in self.standing else 0

    def group(self, calculations: Collection[Calculation]) -> Group:
        """The smallest that holds them all."""
        return min((group for group in self.groups if all(each in group for each in calculations)), key=len)

    def sharing(self, calculations: Collection[Calculation]) -> list[Group]:
        """Divides those that have something alike into those for which it stands once."""
        rated = tuple(each for each in calculations if each.slot.is_rating)
        shared = rated if len({each.label for each in rated}) == len(self.joints) else ()
        rest = [each for each in calculations if each not in shared]
        apart = dict.fromkeys(tuple(each for each in rest if each.label == one.label) for one in rest)
        return list(filter(None, (shared, *apart)))

    def _divide(self, standing: Standing) -> None:
        """An annex holds a step once, whichever joints have it."""
        if not any(step.key.scope for step in standing.members.values()):
            for group in self.sharing(standing.members):
                own = Standing({each: standing.members[each] for each in group})
                self.standing.update(dict.fromkeys(own.members.values(), own))

    def _enter(self, calculation: Calculation, known: dict[Hashable, Standing]) -> None:
        for step in (*calculation.trace.inputs, *calculation.trace.steps):
            likeness, names = _likeness(calculation, step)
            needs = [each for each in step.needs if each in self.standing]
            operands = tuple(frozenset(self.standing[n] for n in needs if name in ("", n.key.name)) for name in names)
            standing = known.setdefault((likeness, operands), Standing())
            if calculation in standing.members:  # one document has it under two names
                standing = known.setdefault((likeness, operands, step.key), Standing())
            standing.members[calculation] = step
            self.standing[step] = standing

    def _chapters(self) -> dict[Chapter, list[Standing]]:
        scopes = dict.fromkeys(["", *(step.key.scope for step in self.standing)])
        chapters: dict[Chapter, list[Standing]] = {Chapter(g, scope): [] for scope in scopes for g in self.groups}
        for step, standing in self.standing.items():
            first, own = next(iter(standing.members.items()))
            if step is own and not step.is_input:
                chapter = chapters[Chapter(self.group(standing.members), step.key.scope)]
                is_latecomer = chapter and first not in chapter[0].members
                operands = [self.standing[each] for each in step.needs if each in self.standing]
                chapter.insert(_place(standing, operands, chapter) if is_latecomer else len(chapter), standing)
        return {chapter: steps for chapter, steps in chapters.items() if steps}


def departures(step: Step) -> list[Provenance]:
    """The ways in which a step is not as printed."""
    found = {formula.origin.provenance for formula in step.formulas()}
    return [each for each in Provenance if each in found and each is not Provenance.PRINTED]


def _lettering(step: Step) -> Hashable:
    return step.symbol.label, frozenset(formula.equation for formula in step.formulas())


def _place(standing: Standing, operands: list[Standing], chapter: list[Standing]) -> int:
    """Under its own heading if the chapter has that already, and in any case after its operands."""
    kin = [place for place, each in enumerate(chapter, 1) if each.heading == standing.heading]
    before = [place for place, each in enumerate(chapter, 1) if each in operands]
    return max(kin + before) if kin else len(chapter)


def _likeness(calculation: Calculation, step: Step) -> tuple[Hashable, list[str]]:
    """All about a step but its operands, and the names of those; an empty name stands for all that it needs.

    What its conditions alone ask for is left out of a rating, since standards reach one formula by different branches.
    """
    kind = (step.key.scope, step.key.context, step.symbol.unit)
    if step.is_input:
        statement = calculation.inputs.statements.get(step.key[:2])
        return (kind, step.key.name, step.primary.number, statement and statement.content), []
    names: dict[str, None] = {}
    worked = []
    for instance in step.instances.values():
        form, own = _form(instance.formula) if instance.formula else (None, ("",))
        names.update(dict.fromkeys(own))
        worked.append((tuple(label for _, label in instance.place), instance.number, form))
    # A constant or a mere copy says nothing of what it is.
    says_what = any(not each.is_constant and not isinstance(each.expression, Name) for each in step.formulas())
    return (kind, says_what or step.symbol.title, tuple(worked)), list(names) if calculation.slot.is_rating else [""]


@cache
def _form(formula: Formula) -> tuple[Hashable, tuple[str, ...]]:
    """The formula with its symbols counted in place of named, and their names."""
    found = (node.name for node in formula.equation.walk() if isinstance(node, Name))
    names = tuple(dict.fromkeys([formula.symbol, *found]))
    counted = formula.equation.rewritten(
        lambda node: Name(str(names.index(node.name))) if isinstance(node, Name) else None
    )
    return (counted, formula.scale), names
