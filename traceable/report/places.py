"""What the calculations of one sheet have in common: where each step and input stands, and what each is called."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterator
from dataclasses import dataclass

from traceable.calculation.calculation import Calculation
from traceable.calculation.outline import Group, Outline
from traceable.calculation.trace import Step
from traceable.case.inputs import Statement

CLOSING = "notes"  # the anchor of the closing section


@dataclass(eq=False)
class Listed:
    """An input that is stated, or else assumed, with the calculations that have it at this value."""

    scope: str
    name: str
    anchor: str
    members: dict[Calculation, Statement | Step]

    @property
    def label(self) -> str | None:
        first, *others = {each.label for each in self.members}
        return None if others else first


class Places:
    """Without `has_steps`, as in a summary, there is nothing to link to."""

    def __init__(self, outline: Outline, has_steps: bool = True) -> None:
        self.outline, self.has_steps = outline, has_steps
        within = outline.ratings[0].case.within
        self.scheme = within.scheme if within else None
        everyone = [calculation for group in outline.parts.values() for calculation in group]
        self.prefix = {calculation: f"s{index}-" for index, calculation in enumerate(everyone, 1)}
        alike: dict[tuple[str, str, Hashable], dict[Calculation, Statement | Step]] = {}
        for calculation in everyone:
            for scope, name, likeness, source in _inputs(calculation):
                alike.setdefault((scope, name, likeness), {})[calculation] = source
        self.inputs = [
            Listed(scope, name, f"{self.prefix[group[0]]}{scope and scope + '-'}{name}", {c: sources[c] for c in group})
            for (scope, name, _), sources in alike.items()
            for group in ([tuple(sources)] if scope else outline.sharing(sources))
        ]
        self._inputs = {(member, each.scope, each.name): each for each in self.inputs for member in each.members}

    def inputs_of(self, label: str | None) -> list[Listed]:
        """Those that are listed for one part or joint, or without a label, those that several joints share."""
        return [each for each in self.inputs if each.label == label]

    def of_step(self, calculation: Calculation, step: Step | None) -> str:
        if step is None or step not in self.outline.standing or not self.has_steps:
            return ""
        if step.is_input:
            return self.of_input(calculation, *step.key[:2])
        first, own = next(iter(self.outline.standing[step].members.items()))
        return self.prefix[first] + own.anchor

    def of_input(self, calculation: Calculation, scope: str, name: str) -> str:
        listed = self._inputs.get((calculation, scope, name))
        return listed.anchor if listed and self.has_steps else ""

    def of_chapter(self, group: Group, name: str = "") -> str:
        stem = self.prefix[group[0]] + ("part" if len(group) == 1 else f"common-{len(group)}")
        return f"{stem}{name and '-'}{name}" if self.has_steps else ""

    def of_part(self, label: str) -> str:
        return self.of_chapter(self.outline.parts[label][:1], "start")

    def named(self, calculations: Collection[Calculation], among: Collection[Calculation] = ()) -> str:
        """Some of the sheet's calculations, or some of those `among`, in few words. Nothing if they are all."""
        everyone = among or self.outline.ratings
        if set(everyone) == set(calculations):
            return ""
        labels: dict[str, list[str]] = {}
        for label, group in self.outline.parts.items():
            rivals = [each for each in group if not among or each in among]
            if own := [each for each in rivals if each in calculations]:
                words = (self.called(each) for each in own if len(own) < len(rivals))
                labels.setdefault(", ".join(words), []).append(label)
        every = {each.label for each in everyone}
        names = (("" if set(own) == every else self.labelled(own), words) for words, own in labels.items())
        return "; ".join(": ".join(filter(None, each)) for each in names)

    def labelled(self, labels: Collection[str]) -> str:
        """A part's name stands for all its joints, if it has several."""
        parts = {label: group[0].slot.part for label, group in self.outline.joints.items()}
        every, named = Counter(parts.values()), Counter(parts.get(label) for label in labels)
        whole = {label: part for label, part in parts.items() if named[part] == every[part] > 1}
        return ", ".join(dict.fromkeys(whole.get(label, label) for label in labels))

    def called(self, calculation: Calculation) -> str:
        """What tells it from the others of its part or joint."""
        if not calculation.slot.is_rating:
            return calculation.load_case
        subjects = [each.document.subject for each in self.outline.parts[calculation.label]]
        document = calculation.document
        return document.name if subjects.count(document.subject) > 1 else document.subject


def _inputs(calculation: Calculation) -> Iterator[tuple[str, str, Hashable, Statement | Step]]:
    for (scope, name), statement in calculation.inputs.statements.items():
        if statement.typed.link and (scope, name) not in calculation.consulted:
            continue  # a part offers it, and nobody typed it
        typed = (statement.typed.text, statement.typed.source, statement.typed.key)
        yield scope, name, (statement.symbol.unit, statement.content or statement.value, typed), statement
    for step in calculation.trace.inputs:
        if step.primary.formula:
            yield step.key.scope, step.key.name, (step.symbol.unit, step.primary.number), step
