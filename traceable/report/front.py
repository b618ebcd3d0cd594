"""Page one: what was rated, by which method, with what result, and what could make that result wrong."""

from collections import Counter
from collections.abc import Iterator, Sequence

from traceable.algebra import tree
from traceable.algebra.parse import parse
from traceable.algebra.tree import Number, Word
from traceable.calculation.calculation import Calculation
from traceable.calculation.figures import figure, quantity
from traceable.calculation.margins import Margin, margins, rounded
from traceable.calculation.outline import departures
from traceable.evaluation.values import Binding
from traceable.registry.provenance import Provenance
from traceable.report import attention, expected, marks
from traceable.report.content import (
    Block,
    Heading,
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
from traceable.report.inputs import INPUT_DIGITS
from traceable.report.maths import joined
from traceable.report.places import CLOSING, Places
from traceable.report.prose import prose
from traceable.report.steps import Steps
from traceable.units.unit import shown

_TONES: dict[str, Tone] = {"pass": "pass", "fail": "fail", "none": "plain"}
_MOST_IN_FULL = 3  # calculations; of more, page one has room for the headline results alone
_MARGIN_DIGITS = 3
_DIFFERENCES = {"°C": "K"}


def front(places: Places, parts: Sequence[Steps]) -> Iterator[Block]:
    yield Heading(1, "Result", "result")
    yield _verdict(parts)
    widths = {"Rating": 2, "Standard": 2.1, "Method": 4.4, "Governing point": 2, "Verdict": 1}
    yield Table(columns(widths), tuple(map(_rating, parts)))
    yield _results(places, parts)
    for steps in (each for each in parts if each.calculation.comparisons):
        paragraph, name = expected.first_departure(steps), places.named([steps.calculation])
        yield Paragraph((*([Strong(f"{name}: ")] if name else ()), *paragraph.text), paragraph.tone)
    yield Heading(1, "Needs attention", "attention")
    yield attention.warnings(places, parts)
    yield _provenance(places)
    yield from marks.count([each for steps in parts for each in steps.calculation.standings])


def _verdict(parts: Sequence[Steps]) -> Paragraph:
    tests = [bool(test.array) for steps in parts for test in steps.calculation.requirements.values()]
    if not tests:
        sets = "The standards set" if len(parts) > 1 else "The standard sets"
        return Paragraph((Strong("No verdict. "), f"{sets} no requirement, and the case states none."))
    verdict, failed = "pass" if all(tests) else "fail", tests.count(False)
    if len(tests) == 1:
        text = f"The requirement that the case states is {'not ' * failed}met."
    else:
        outcome = f"{failed} {'is' if failed == 1 else 'are'} not" if failed else "each is"
        text = f"Of the {len(tests)} requirements that the case states, {outcome} met."
    return Paragraph((Strong(f"Verdict: {verdict}. "), text), _TONES[verdict])


def _rating(steps: Steps) -> Row:
    calculation, places = steps.calculation, steps.places
    document, part = calculation.document, places.outline.part[calculation]
    cells = (
        (f"{part}: {document.subject}" if part else document.subject,),
        (Link(document.name, places.of_chapter((calculation,))) if len(places.prefix) > 1 else document.name,),
        prose(document, ", ".join(methods(calculation))),
        steps.where(calculation.governing_frame.all_bindings(), 4),
        ("none asked",) if calculation.verdict == "none" else (Strong(calculation.verdict),),
    )
    return Row(cells, tone="fail" if calculation.verdict == "fail" else "plain")


def methods(calculation: Calculation) -> Iterator[str]:
    """Where the governing point lies in one of several choices, a method that holds for only some names them."""
    frame = calculation.governing_frame
    symbols = map(calculation.document.symbols.__getitem__, frame.all_bindings())
    choices = ((symbol.name, word) for symbol in symbols for word in symbol.choices)
    frames = {word: frame.child({name: Binding(frame.evaluate(Word(word)))}) for name, word in choices} or {"": frame}
    for name, condition in calculation.document.methods:
        if words := [word for word, each in frames.items() if not condition or each.test(parse(condition)).array]:
            yield name if len(words) == len(frames) else f"{name} ({', '.join(words)})"


def _results(places: Places, parts: Sequence[Steps]) -> Table:
    widths = {"Rating": 2, "Quantity": 3.6, "Result": 2, "Required": 2, "Margin": 2, "Step": 0.5}
    rows = []
    for steps in parts:
        calculation = steps.calculation
        document, required = calculation.document, list(margins(calculation))
        names = document.results if len(parts) == 1 or places.has_steps else document.headlines
        names = names if len(parts) <= _MOST_IN_FULL else names[:1]
        beside = calculation.beside if len(parts) == 1 else ()
        rating = places.named([calculation])
        for name in dict.fromkeys((*names, *(each.check.symbol for each in required), *beside)):
            own = [each for each in required if each.check.symbol == name]
            for margin in own or (None,):
                tone = _TONES["none" if margin is None else "pass" if margin.is_met else "fail"]
                rows.append(Row(((rating,), *_result(steps, name, margin)), tone=tone))
                rating = ""
    return without_empty_columns(Table(columns(widths), tuple(rows)))


def _result(steps: Steps, name: str, margin: Margin | None) -> tuple[Text, ...]:
    calculation = steps.calculation
    symbol, step = calculation.document.symbols[name], calculation.trace.named("", name)
    value = step.primary.number if step else float(calculation.frame.value(name).array)
    assert value is not None
    printed = quantity(symbol, value) if symbol.choices else Number(rounded(calculation, value), shown(symbol.unit))
    result = Math(tree.equation(steps.notation({}, "").symbol(name, steps.anchor(step)), printed))
    number = (Link(str(steps.number(step) or "input"), steps.anchor(step)),) if step and steps.places.has_steps else ()
    judgement = (_required(steps, margin), _margin(shown(symbol.unit), margin)) if margin else ((), ())
    return prose(calculation.document, symbol.title), (result,), *judgement, number


def _required(steps: Steps, margin: Margin) -> Text:
    calculation, check = steps.calculation, margin.check
    notation = steps.notation(calculation.requirements[check].uses, "")
    assert check.holds is not None
    if margin.bound is None:
        return (Math(notation.dressed(check.holds)),)
    limit = quantity(calculation.document.symbols[check.symbol], margin.limit, INPUT_DIGITS)
    bound = tree.equation(notation.dressed(margin.bound), limit) if any(margin.bound.references()) else limit
    return ({">=": "≥ ", "<=": "≤ "}.get(margin.relation, f"{margin.relation} "), Math(bound))


def _margin(unit: str, margin: Margin) -> Text:
    """A share of a temperature on a scale with an arbitrary zero would mean nothing."""
    outcome = Strong("met" if margin.is_met else "not met")
    if margin.bound is None:
        return (outcome,)
    spare = Math(Number(figure(abs(margin.spare), _MARGIN_DIGITS), _DIFFERENCES.get(unit, unit)))
    if unit in _DIFFERENCES or not margin.limit:
        return (outcome, " by ", spare)
    share = Math(Number(figure(abs(100 * margin.spare / margin.limit), _MARGIN_DIGITS), "%"))
    return (outcome, " by ", spare, " (", share, ")")


def _provenance(places: Places) -> Paragraph:
    steps = places.outline.steps
    counts = Counter(found[0] for standing in steps if (found := departures(standing.shown[1])))
    kinds = ", ".join(f"{counts[each]} {each}" for each in Provenance if counts[each])
    verb = "is" if counts.total() == 1 else "are"
    count = f"Of the {len(steps)} steps, {counts.total() or 'none'} {verb} not as printed{kinds and ': '}{kinds}. "
    if not places.has_steps:
        return Paragraph((count, "The full sheet has the steps and the reasons."))
    return Paragraph((count, *joined(["The reasons stand in ", Link(attention.CLOSING_TITLE, CLOSING), "."], "")))
