"""The results of a calculation: by which method, and how far each is from what is required of it."""

from collections.abc import Iterator, Sequence

from traceable.algebra import tree
from traceable.algebra.parse import parse
from traceable.algebra.tree import Number, Word
from traceable.calculation.calculation import Calculation
from traceable.calculation.figures import figure, quantity
from traceable.calculation.margins import Margin, margins, rounded
from traceable.evaluation.values import Binding
from traceable.report.content import Link, Math, Row, Strong, Table, Text, Tone, columns, without_empty_columns
from traceable.report.inputs import INPUT_DIGITS
from traceable.report.maths import Notation
from traceable.report.places import Places
from traceable.report.prose import prose
from traceable.report.steps import Steps
from traceable.units.unit import shown

TONES: dict[str, Tone] = {"pass": "pass", "fail": "fail", "refused": "fail"}
_MOST_IN_FULL = 3  # calculations; of more, page one has room for the headline results alone
_MARGIN_DIGITS = 3
_DIFFERENCES = {"°C": "K"}


def methods(calculation: Calculation) -> Iterator[str]:
    """Where the governing point lies in one of several choices, a method that holds for only some names them."""
    frame = calculation.governing_frame
    symbols = map(calculation.document.symbols.__getitem__, frame.all_bindings())
    choices = ((symbol.name, word) for symbol in symbols for word in symbol.choices)
    frames = {word: frame.child({name: Binding(frame.evaluate(Word(word)))}) for name, word in choices} or {"": frame}
    for name, condition in calculation.document.methods:
        if words := [word for word, each in frames.items() if not condition or each.test(parse(condition)).array]:
            yield name if len(words) == len(frames) else f"{name} ({', '.join(words)})"


def results(places: Places, ratings: Sequence[Steps]) -> Table:
    rows = []
    for steps in ratings:
        calculation = steps.calculation
        document = calculation.document
        names = document.results if len(ratings) == 1 or places.has_steps else document.headlines
        names = names if len(ratings) <= _MOST_IN_FULL else names[:1]
        rating = places.named([calculation])
        for name, margin, tone in judged(calculation, (*names, *(calculation.beside if len(ratings) == 1 else ()))):
            title = prose(document, document.symbols[name].title)
            rows.append(Row(((rating,), title, *cells(steps, name, margin)), tone=tone))
            rating = ""
    widths = {"Rating": 2, "Quantity": 3.6, "Result": 2, "Required": 2, "Margin": 2, "Step": 0.5}
    return without_empty_columns(Table(columns(widths), tuple(rows)))


def judged(calculation: Calculation, names: Sequence[str]) -> Iterator[tuple[str, Margin | None, Tone]]:
    """These results and all others that are bounded, each once for every requirement on it."""
    found = list(margins(calculation))
    for name in dict.fromkeys((*names, *(each.check.symbol for each in found))):
        for margin in [each for each in found if each.check.symbol == name] or (None,):
            yield name, margin, "plain" if margin is None else "pass" if margin.is_met else "fail"


def cells(steps: Steps, name: str, margin: Margin | None) -> tuple[Text, Text, Text, Text]:
    """The result, what is required, the margin and the step."""
    step = steps.calculation.trace.named("", name)
    number = (Link(str(steps.number(step) or "input"), steps.anchor(step)),) if step and steps.places.has_steps else ()
    if margin is None:
        return (result(steps, name),), (), (), number
    return (result(steps, name), *_worse(steps, name)), _required(steps, margin), spare(steps, margin), number


def result(steps: Steps, name: str) -> Math:
    calculation = steps.calculation
    symbol, step = calculation.document.symbols[name], calculation.trace.named("", name)
    value = step.primary.number if step else float(calculation.frame.value(name).array)
    assert value is not None
    printed = quantity(symbol, value) if symbol.choices else Number(rounded(calculation, value), shown(symbol.unit))
    return Math(tree.equation(steps.notation({}, "").symbol(name, steps.anchor(step)), printed))


def _worse(steps: Steps, name: str) -> Text:
    """The margin is that of the governing load case, so say if another has less."""
    calculation, rows = steps.calculation, steps.calculation.rows
    if (
        not rows
        or name not in rows.worst
        or (worst := rows.values[name][rows.worst[name]]) == rows.values[name][rows.row]
    ):
        return ()
    value = Number(rounded(calculation, float(worst), name), shown(calculation.document.symbols[name].unit))
    return (", but ", Math(value), f' in "{rows.table.names[rows.worst[name]]}"')


def _required(steps: Steps, margin: Margin) -> Text:
    calculation, check = steps.calculation, margin.check
    notation = steps.notation(calculation.requirements[check].uses, "")
    assert check.holds is not None
    if margin.bound is None:
        return (Math(notation.dressed(check.holds)),)
    limit = quantity(calculation.document.symbols[check.symbol], margin.limit, INPUT_DIGITS)
    bound = tree.equation(notation.dressed(margin.bound), limit) if any(margin.bound.references()) else limit
    return ({">=": "≥ ", "<=": "≤ "}.get(margin.relation, f"{margin.relation} "), Math(bound))


def requirement(calculation: Calculation, margin: Margin) -> Text:
    """In few signs, and with no link."""
    notation, check = Notation(calculation.document), margin.check
    assert check.holds is not None
    if margin.bound is None:
        return (Math(notation.dressed(check.holds)),)
    limit = quantity(calculation.document.symbols[check.symbol], margin.limit, INPUT_DIGITS)
    return (Math(tree.Compare((notation.symbol(check.symbol), limit), (margin.relation,))),)


def share(calculation: Calculation, margin: Margin) -> float | None:
    """A share of a temperature on a scale with an arbitrary zero would mean nothing."""
    has_none = margin.bound is None or not margin.limit
    is_temperature = shown(calculation.document.symbols[margin.check.symbol].unit) in _DIFFERENCES
    return None if has_none or is_temperature else margin.spare / abs(margin.limit)


def spare(steps: Steps, margin: Margin, is_brief: bool = False) -> Text:
    outcome = Strong("met" if margin.is_met else "not met")
    if margin.bound is None:
        return (outcome,)
    unit = shown(steps.calculation.document.symbols[margin.check.symbol].unit)
    amount = Math(Number(figure(abs(margin.spare), _MARGIN_DIGITS), _DIFFERENCES.get(unit, unit)))
    if (part := share(steps.calculation, margin)) is None:
        return (outcome, " by ", amount)
    percent = Math(Number(figure(abs(100 * part), _MARGIN_DIGITS), "%"))
    return (outcome, " by ", *((percent,) if is_brief else (amount, " (", percent, ")")))
