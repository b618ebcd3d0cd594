"""A result as its sheet has it, so that the page shows the same steps under the same numbers."""

from functools import cached_property

from traceable.calculation.calculation import Calculation, with_parts
from traceable.calculation.outline import Outline
from traceable.calculation.trace import Step
from traceable.report.places import Places
from traceable.report.steps import Steps
from traceable.result import Result


class Sheet:
    def __init__(self, result: Result) -> None:
        self.result = result
        self.ratings = list(result._calculations)
        everything = with_parts(self.ratings)
        self.places = Places(Outline(everything, [each.label for each in everything]))
        self.steps = {each: Steps(each, self.places) for each in everything}

    def chosen(self, index: int) -> Calculation:
        return self.ratings[index if 0 <= index < len(self.ratings) else 0]

    def name(self, rating: Calculation) -> str:
        """By its subject, unless the case has two standards on that."""
        subjects = [each.document.subject for each in self.ratings if each.label == rating.label]
        what = rating.document.subject if subjects.count(rating.document.subject) == 1 else rating.document.name
        return f"{rating.label}: {what}" if rating.label else what

    @cached_property
    def by_anchor(self) -> dict[str, dict[Calculation, Step]]:
        """A step that several calculations share has one anchor."""
        found: dict[str, dict[Calculation, Step]] = {}
        for calculation, steps in self.steps.items():
            for step in (*calculation.trace.inputs, *calculation.trace.steps):
                found.setdefault(steps.anchor(step), {}).setdefault(calculation, step)
        return found
