"""The values that a case expects, beside ours."""

from collections.abc import Iterable, Iterator
from string import ascii_lowercase

from traceable.algebra.tree import Number
from traceable.calculation.calculation import Comparison
from traceable.calculation.figures import figure, quantity
from traceable.registry.conventions import Convention
from traceable.report.content import (
    Block,
    Code,
    Link,
    Math,
    Paragraph,
    Row,
    Strong,
    Table,
    Text,
    Tone,
    columns,
    without_empty_columns,
)
from traceable.report.prose import prose
from traceable.report.steps import Steps


def first_departure(steps: Steps) -> Paragraph:
    comparisons = steps.calculation.comparisons
    departing = [comparison for comparison in comparisons if not comparison.agrees]
    if not departing:
        return Paragraph((f"Every expected value agrees, of {len(comparisons)} compared.",), "pass")
    count = f"Of {len(comparisons)} expected values, {len(departing)} depart{'s' * (len(departing) == 1)}. "
    explained = [comparison for comparison in departing if comparison.is_explained]
    unexplained = [comparison for comparison in departing if not comparison.is_explained]
    text: Text = (Strong(count),)
    if known := _conventions(explained):
        titles = "; ".join(each.title for each in known)
        text += (f"Conventions of {known[0].program} explain {len(explained) if unexplained else 'all'}: {titles}. ",)
    if not unexplained:
        return Paragraph((*text, "This sheet follows the standard."))
    first = unexplained[0]
    number = steps.number(first.step)
    where = Link(f"step {number}" if number else "the input", steps.anchor(first.step))
    lead = "The first that stays unexplained is " if first.expectation.program else "The first to depart is "
    name = (Code(str(first.expectation.address)), f" ({first.step.symbol.title.lower()}): ")
    values = ("expected ", Code(first.expectation.typed.text), ", computed ", *_ours(first), ".")
    tone: Tone = "fail" if any(each.fails for each in unexplained) else "warning"
    return Paragraph((*text, lead, where, ", ", *name, *values), tone)


def _conventions(comparisons: Iterable[Comparison]) -> list[Convention]:
    return list(dict.fromkeys(each for one in comparisons if one.account for each in one.account.conventions))


def _ours(comparison: Comparison) -> Text:
    number = comparison.instance.number
    return (comparison.instance.absence,) if number is None else (Math(quantity(comparison.step.symbol, number)),)


def _outcome(comparison: Comparison) -> tuple[str, Tone]:
    if comparison.agrees or comparison.is_explained:
        return "agrees" if comparison.agrees else "explained", "plain"
    word = "departs, unexplained" if comparison.expectation.program else "departs"
    return (word, "fail") if comparison.fails else (f"{word}; not binding", "warning")


def comparisons(steps: Steps) -> Iterator[Block]:
    known = _conventions(steps.calculation.comparisons)

    def by_conventions(comparison: Comparison) -> Text:
        if not (account := comparison.account):
            return ()
        letters = sorted(ascii_lowercase[known.index(each)] for each in account.conventions)
        return (Math(quantity(comparison.step.symbol, account.value)), f" ({', '.join(letters)})")

    def row(comparison: Comparison) -> Row:
        expectation, instance, step = comparison.expectation, comparison.instance, comparison.step
        place = (" at ", *steps.place(instance.label)) if instance.label else ()
        scope = (f", {steps.calculation.document.subcalculations[step.key.scope].title}",) if step.key.scope else ()
        held = (" ", Code(expectation.address.held)) if expectation.address.held else ()
        ours, theirs = instance.number, expectation.value
        difference = () if ours is None or theirs is None else (Math(Number(figure(ours - theirs, 2))),)
        outcome, tone = _outcome(comparison)
        cells = (
            (Link(str(steps.number(step) or "input"), steps.anchor(step)),),
            (steps.symbol(step), *held, *place, *scope),
            (Code(expectation.typed.text),),
            _ours(comparison),
            difference,
            (Math(Number(figure(expectation.tolerance, 2))),) if theirs is not None else (),
            by_conventions(comparison),
            (outcome,),
            (expectation.typed.source,),
        )
        return Row(cells, tone=tone)

    widths = {"Step": 0.7, "Symbol": 1.4, "Expected": 2.5, "Computed": 2, "Difference": 1.4, "Tolerance": 1.4}
    widths |= {"Computed by their conventions": 2.4, "Outcome": 1.6, "Source": 2.2}
    yield without_empty_columns(Table(columns(widths), tuple(map(row, steps.calculation.comparisons))))
    for letter, each in zip(ascii_lowercase, known, strict=False):
        title = Strong(f"({letter}) {each.program}'s convention: {each.title}. ")
        yield Paragraph((title, *prose(steps.calculation.document, each.evidence)))
