"""What the calculations of one sheet have in common: where each step and input stands, and what each is called."""

from collections.abc import Collection, Hashable, Iterator
from dataclasses import dataclass, field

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
    members: dict[Calculation, Statement | Step] = field(default_factory=dict)


class Places:
    """Without `has_steps`, as in a summary, there is nothing to link to."""

    def __init__(self, outline: Outline, has_steps: bool = True) -> None:
        self.outline, self.has_steps = outline, has_steps
        self.prefix = {calculation: f"s{index}-" for index, calculation in enumerate(outline.part, 1)}
        self._inputs: dict[tuple[Calculation, str, str], Listed] = {}
        known: dict[Hashable, Listed] = {}
        for calculation, prefix in self.prefix.items():
            for scope, name, likeness, source in _inputs(calculation):
                owner = scope or outline.part[calculation]
                fresh = Listed(scope, name, f"{prefix}{scope and scope + '-'}{name}")
                listed = self._inputs[calculation, scope, name] = known.setdefault((owner, name, likeness), fresh)
                listed.members[calculation] = source
        self.inputs = list(known.values())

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

    def named(self, calculations: Collection[Calculation], among: Collection[Calculation] = ()) -> str:
        """Some of the sheet's calculations, or some of those `among`, in few words. Nothing if they are all."""
        everyone = among or self.prefix
        if all(each in calculations for each in everyone):
            return ""
        names = []
        for part, group in self.outline.parts.items():
            rivals = [each for each in group if each in everyone]
            own = [each for each in rivals if each in calculations]
            subjects = [each.document.subject for each in group]
            documents = [each.document for each in own if len(own) < len(rivals)]
            words = [each.subject if subjects.count(each.subject) == 1 else each.name for each in documents]
            is_named = part and len(rivals) < len(everyone)
            if own:
                names.append(": ".join(filter(None, (part if is_named else "", ", ".join(words)))))
        return "; ".join(names)


def _inputs(calculation: Calculation) -> Iterator[tuple[str, str, Hashable, Statement | Step]]:
    for (scope, name), statement in calculation.inputs.statements.items():
        typed = (statement.typed.text, statement.typed.source)
        yield scope, name, (statement.symbol.unit, statement.content or statement.value, typed), statement
    for step in calculation.trace.inputs:
        if step.primary.formula:
            yield step.key.scope, step.key.name, (step.symbol.unit, step.primary.number), step
