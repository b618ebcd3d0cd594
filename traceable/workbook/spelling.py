"""A tree as a spreadsheet formula, with the operations in the order in which the evaluator does them."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from traceable.algebra import tree
from traceable.algebra.functions import FUNCTIONS
from traceable.algebra.numeric import NOISE
from traceable.algebra.tree import Node
from traceable.workbook.cells import called, literal

_SUM, _PRODUCT, _POWER, _ATOM = range(4)


class Template(NamedTuple):
    text: str  # `{0}` is the first operand
    operands: tuple[Node, ...]  # references, and calls that take several cells
    differences: tuple[Node, ...]  # those that the evaluator clears of rounding


@cache
def template(node: Node, exact_zero: bool = False) -> Template:
    """With `exact_zero`, a difference that is only rounding becomes zero, as it does in the evaluator."""
    differences = tuple(_differences(node))
    speller = _Speller(differences if exact_zero else ())
    return Template(speller.of(node), tuple(speller.operands), differences)


def _differences(node: Node) -> Iterator[Node]:
    inner = (each.arguments[0] for each in node.walk() if isinstance(each, tree.Call) and each.function == "abs")
    for each in (node, *inner):
        if isinstance(each, tree.Sum) and len(each.terms) == 2 and isinstance(each.terms[1], tree.Negative):
            yield from [] if any(isinstance(part, tree.Over) for part in each.walk()) else [each]


class _Speller:
    def __init__(self, cleared: tuple[Node, ...]) -> None:
        self.cleared = cleared
        self.operands: dict[Node, str] = {}

    def of(self, node: Node, least: int = _SUM) -> str:
        """In brackets if it binds less tightly than `least`."""
        text, binding = self._spelled(node)
        return f"({text})" if binding < least else text

    def _operand(self, node: Node) -> str:
        return self.operands.setdefault(node, f"{{{len(self.operands)}}}")

    def _spelled(self, node: Node) -> tuple[str, int]:
        match node:
            case tree.Reference():
                return self._operand(node), _ATOM
            case tree.Number(text):
                return literal(float(text)), _ATOM
            case tree.Pi():
                return "PI()", _ATOM
            case tree.Word(text):
                return literal(text), _ATOM
            case tree.Bracket(inner):
                return self._spelled(inner)
            case tree.Sum((first, tree.Negative(second))) if node in self.cleared:
                a, b = self.of(first), self.of(second, _PRODUCT)
                return f"IF(ABS({a}-{b})<{literal(NOISE)}*ABS({a}),0,{a}-{b})", _ATOM
            case tree.Sum((first, *rest)):
                signed = (("-", t.operand) if isinstance(t, tree.Negative) else ("+", t) for t in rest)
                return self.of(first) + "".join(sign + self.of(term, _PRODUCT) for sign, term in signed), _SUM
            case tree.Negative(operand):  # in a spreadsheet, -x^2 is (-x)^2
                return f"-{self.of(operand, _ATOM)}", _SUM
            case tree.Product((first, *rest)):
                return "*".join([self.of(first, _PRODUCT), *(self.of(each, _POWER) for each in rest)]), _PRODUCT
            case tree.Quotient(numerator, denominator):
                return f"{self.of(numerator, _PRODUCT)}/{self.of(denominator, _POWER)}", _PRODUCT
            case tree.Power(base, exponent):
                return f"{self.of(base, _ATOM)}^{self.of(exponent, _ATOM)}", _POWER
            case tree.Call(name) if FUNCTIONS[name].rounds:
                return self._operand(node), _ATOM
            case tree.Call(name, arguments):
                texts = [self.of(each) for each in arguments]
                return FUNCTIONS[name].cell.format(*texts, all=",".join(texts)), _ATOM
            case tree.Compare(operands, relations):
                sides, signs = [self.of(each) for each in operands], (each.replace("!=", "<>") for each in relations)
                return called("AND", map("".join, zip(sides, signs, sides[1:], strict=False))), _SUM
            case tree.OneOf(symbol, words):
                return called("OR", (f"{self.of(symbol)}={literal(word)}" for word in words)), _SUM
        raise TypeError(f"{node} has no form in a spreadsheet")
