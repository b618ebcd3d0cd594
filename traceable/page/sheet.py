"""A result as its sheet has it, so that the page shows the same steps under the same numbers."""

from functools import cached_property

from traceable.calculation.calculation import Calculation
from traceable.calculation.outline import Outline
from traceable.calculation.trace import Step
from traceable.report.places import Places
from traceable.report.steps import Steps
from traceable.result import Result


class Sheet:
    def __init__(self, result: Result) -> None:
        self.result = result
        self.ratings = list(result._calculations)
        self.places = Places(Outline(self.ratings))
        self.steps = {each: Steps(each, self.places) for each in self.places.prefix}
        self.rated = [self.steps[each] for each in self.ratings]

    def chosen(self, index: int) -> Calculation:
        return self.ratings[index if 0 <= index < len(self.ratings) else 0]

    def name(self, calculation: Calculation) -> str:
        return ": ".join(filter(None, (calculation.label, self.places.called(calculation))))

    @cached_property
    def by_anchor(self) -> dict[str, dict[Calculation, Step]]:
        """A step that several calculations share has one anchor."""
        found: dict[str, dict[Calculation, Step]] = {}
        for calculation, steps in self.steps.items():
            for step in (*calculation.trace.inputs, *calculation.trace.steps):
                found.setdefault(steps.anchor(step), {}).setdefault(calculation, step)
        return found
