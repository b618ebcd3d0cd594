"""A worked substitution as the catalogue prints it: where its values come from, the numbers, and the result."""

from collections.abc import Iterator, Mapping

import numpy as np

from traceable.algebra import tree
from traceable.algebra.tree import Name, Node, Number, Reference
from traceable.calculation.figures import figure, quantity
from traceable.evaluation.values import Binding
from traceable.registry.axes import Points
from traceable.registry.entries import Formula
from traceable.report.content import Code, Equation, Inline, Math, Paragraph, Strong, Text
from traceable.report.maths import Notation, joined, substituted
from traceable.review.worked import Worked


def in_numbers(worked: Worked) -> Node | None:
    """None where there is nothing to put in."""
    entry, uses, document = worked.entry, worked.value.uses, worked.frame.document
    if not isinstance(entry, Formula):
        numbers = {each: Number(figure(float(value.array))) for each, value in uses.items()}
        return None if entry.holds is None else entry.holds.rewritten(numbers.get)
    expression = entry.expression
    if isinstance(expression, tree.Over) and expression.operation != "integral":
        axis, parts = document.axes[expression.axis], uses[expression].parts
        values = tuple(Number(figure(float(part.array))) for part in parts if np.isfinite(part.array))
        return tree.Call(expression.operation, values) if isinstance(axis, Points) and len(values) > 1 else None
    if isinstance(expression, Reference) or next(expression.references(), None) is None:
        return None
    return substituted(document, expression, uses, float(worked.value.array))


def working(worked: Worked | None) -> Iterator[Paragraph | Equation]:
    if worked is None:
        yield Paragraph((Strong("Not worked. "), "No bundled example, varied or not, gives it a value."), "warning")
        return
    entry, notation, line = worked.entry, Notation(worked.frame.document), in_numbers(worked)
    lead = (Strong("Worked "), *_source(worked, notation), *_circumstances(worked, notation))
    if not isinstance(entry, Formula):
        outcome = " holds." if worked.value.array else " does not hold."
        yield Paragraph((*lead, ".") if line is None else (*lead, ": ", Math(line), outcome))
        return
    solved = [notation.dressed(entry.expression)] if entry.is_implicit else []
    result = quantity(notation.document.symbols[entry.symbol], float(worked.value.array))
    yield Paragraph((*lead, ":"))
    yield Equation(notation.symbol(entry.symbol), (*solved, *([] if line is None else [line]), result), is_result=True)
    extreme = worked.value.uses.get(entry.expression) if isinstance(entry.expression, tree.Over) else None
    if extreme and extreme.winner and extreme.winner.derivation:
        bindings = extreme.winner.derivation.frame.bindings
        yield Paragraph(("That value lies at ", *joined(_places(notation, bindings)), "."))


def _source(worked: Worked, notation: Notation) -> Text:
    trial, scope = worked.trial, worked.frame.run.scope
    stated = [_setting(notation, Name(name), value) for name, value in trial.changes.items() if value is not None]
    removed = [Math(notation.symbol(name)) for name, value in trial.changes.items() if value is None]
    without = (" without ", *joined([*removed])) if removed else ()
    if worked.source == "sample":
        sample = (f"with the sample operand{'s' * (len(stated) != 1)} ", *joined([*stated]))
        return (*sample, ", set into the example ", Code(trial.example), *without) if trial.example else sample
    text: Text = ("on the example ", Code(trial.example), *without)
    text += (" and" if removed else ", changed", " with " if removed else " to ", *joined([*stated])) if stated else ()
    return (*text, f" ({notation.document.subcalculations[scope].title})") if scope else text


def _circumstances(worked: Worked, notation: Notation) -> Text:
    """The place, and the values that meet the condition."""
    points = notation.document.points
    told = {*worked.trial.changes, *(name for name, binding in worked.place.items() if binding.place not in points)}
    settings = [
        _setting(notation, node, float(value.array))
        for node, value in worked.circumstances.items()
        if np.isfinite(value.array) and not isinstance(node, tree.Reading)
        if not (isinstance(node, Name) and node.name in told)
    ]
    parts = {", at ": _places(notation, worked.place), ", where ": settings}
    return tuple(each for lead, part in parts.items() if part for each in (lead, *joined(part)))


def _places(notation: Notation, bindings: Mapping[str, Binding]) -> list[Inline]:
    def place(name: str, binding: Binding) -> Inline:
        symbol, position = notation.document.symbols[name], float(binding.value.array)
        if binding.place in notation.document.points:
            return f"point {binding.place}"
        return f"the {symbol.word(position)}" if symbol.choices else _setting(notation, Name(name), position)

    return [place(name, binding) for name, binding in bindings.items()]


def _setting(notation: Notation, node: Node, value: float) -> Inline:
    name = next(part for part in node.walk() if isinstance(part, Name)).name
    return Math(tree.equation(notation.dressed(node), quantity(notation.document.symbols[name], value)))
