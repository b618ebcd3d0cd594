"""The values that a case expects, beside ours."""

from traceable.algebra.tree import Number
from traceable.calculation.calculation import Comparison
from traceable.calculation.figures import figure, quantity
from traceable.report.content import Code, Link, Math, Paragraph, Row, Strong, Table, Text, columns
from traceable.report.steps import Steps


def first_departure(steps: Steps) -> Paragraph:
    comparisons = steps.calculation.comparisons
    departing = [comparison for comparison in comparisons if not comparison.agrees]
    if not departing:
        return Paragraph((f"Every expected value agrees, of {len(comparisons)} compared.",), "pass")
    first = departing[0]
    number = steps.number(first.step)
    where = Link(f"step {number}" if number else "the input", steps.anchor(first.step))
    count = f"Of {len(comparisons)} expected values, {len(departing)} depart{'s' * (len(departing) == 1)}. "
    name = (Code(str(first.expectation.address)), f" ({first.step.symbol.title.lower()}): ")
    values = ("expected ", Code(first.expectation.typed.text), ", computed ", *_ours(first), ".")
    return Paragraph((Strong(count), "The first to depart is ", where, ", ", *name, *values), "fail")


def _ours(comparison: Comparison) -> Text:
    number = comparison.instance.number
    return (comparison.instance.absence,) if number is None else (Math(quantity(comparison.step.symbol, number)),)


def comparisons(steps: Steps) -> Table:
    def row(comparison: Comparison) -> Row:
        expectation, instance, step = comparison.expectation, comparison.instance, comparison.step
        place = (" at ", *steps.place(instance.label)) if instance.label else ()
        scope = (f", {steps.calculation.document.subcalculations[step.key.scope].title}",) if step.key.scope else ()
        held = (" ", Code(expectation.address.held)) if expectation.address.held else ()
        ours, theirs = instance.number, expectation.value
        difference = () if ours is None or theirs is None else (Math(Number(figure(ours - theirs, 2))),)
        cells = (
            (Link(str(steps.number(step) or "input"), steps.anchor(step)),),
            (steps.symbol(step), *held, *place, *scope),
            (Code(expectation.typed.text), *([f" {expectation.typed.source}"] if expectation.typed.source else ())),
            _ours(comparison),
            difference,
            (Math(Number(figure(expectation.tolerance, 2))),) if theirs is not None else (),
            ("agrees" if comparison.agrees else "departs",),
        )
        return Row(cells, tone="plain" if comparison.agrees else "fail")

    widths = {"Step": 0.6, "Symbol": 2, "Expected": 2, "Computed": 2, "Difference": 1.2, "Tolerance": 1.2, "Outcome": 1}
    return Table(columns(widths), tuple(map(row, steps.calculation.comparisons)))
