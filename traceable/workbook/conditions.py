"""Conditions as formulae. One that no input can change is decided here, as TRUE or FALSE."""

from collections.abc import Sequence

from traceable.algebra import tree
from traceable.algebra.tree import Node
from traceable.evaluation.flags import anywhere, blocked
from traceable.workbook.base import BaseCompiler
from traceable.workbook.cells import NA, Spot, called
from traceable.workbook.context import Context


def all_of(compiler: BaseCompiler, context: Context, conditions: Sequence[Node], spot: Spot) -> str:
    return _joined(compiler, context, conditions, spot, "AND")


def _condition(compiler: BaseCompiler, context: Context, node: Node, spot: Spot) -> str:
    match node:
        case tree.Given(symbol):
            if not (is_given := context.frame.test(node).array) and symbol.name != spot.symbol.name:
                compiler.unstated.update([] if spot.row.working else [(context.frame.run.scope, symbol.name)])
            return "TRUE" if is_given else "FALSE"
        case tree.Not(inner):
            formula = _condition(compiler, context, inner, spot)
            return {"TRUE": "FALSE", "FALSE": "TRUE", NA: NA}.get(formula, f"NOT({formula})")
        case tree.And(conditions) | tree.Or(conditions):
            return _joined(compiler, context, conditions, spot, "AND" if isinstance(node, tree.And) else "OR")
    formula = compiler.expression(context, node, spot)
    if formula != NA and all(each.is_fixed for each in compiler.cells.within(formula)):
        test = context.frame.test(node)
        return NA if anywhere(blocked(test.flags)) else "TRUE" if anywhere(test.array) else "FALSE"
    return formula


def _joined(compiler: BaseCompiler, context: Context, conditions: Sequence[Node], spot: Spot, function: str) -> str:
    """AND and OR fail if any argument does, so one that may have no value waits behind an IF."""
    deciding, neutral = ("FALSE", "TRUE") if function == "AND" else ("TRUE", "FALSE")
    settled = (each for each in conditions if not any(each.references()))
    if any(_condition(compiler, context, each, spot) == deciding for each in settled):
        return deciding
    groups: list[list[str]] = [[]]
    is_reached = True
    for node in conditions:
        is_at_hand = is_reached or compiler.is_covered(context, node)
        formula = _condition(compiler, context, node, spot) if is_at_hand else NA
        if formula == deciding:
            return deciding
        if formula == neutral:
            continue
        if groups[-1] and (NA in formula or any(each.has_error for each in compiler.cells.within(formula))):
            groups.append([])
        groups[-1].append(formula)
        if formula == NA:
            break
        is_reached = is_reached and anywhere(context.frame.test(node).array == (function == "AND"))
    *earlier, last = (called(function, each) if each else neutral for each in groups)
    for each in reversed(earlier):
        last = f"IF({each},{last},FALSE)" if function == "AND" else f"IF({each},TRUE,{last})"
    return last
