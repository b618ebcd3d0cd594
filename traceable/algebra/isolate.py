"""Solves an implicit formula for a symbol that stands in it once, by undoing the operations around it."""

from traceable.algebra.functions import FUNCTIONS
from traceable.algebra.tree import Bracket, Call, Name, Negative, Node, Number, Power, Product, Quotient, Sum
from traceable.errors import DeclarationError


def isolate(unknown: Name, left: Node, right: Node) -> Node:
    """The expression that equals `unknown` where `left = right`."""
    if left == unknown:
        return right
    if [*left.references(), *right.references()].count(unknown) != 1:
        raise DeclarationError(f"{unknown.name} must stand exactly once in a formula that is solved for it")
    if unknown in right.references():
        return isolate(unknown, right, left)
    return isolate(unknown, *_undo(left, right, unknown))


def _undo(left: Node, right: Node, unknown: Name) -> tuple[Node, Node]:
    inner = next(child for child in left.children() if unknown in child.references())
    others = tuple(child for child in left.children() if child is not inner)
    match left:
        case Bracket():
            return inner, right
        case Negative():
            return inner, Negative(right)
        case Sum() if isinstance(inner, Negative):
            return inner.operand, Sum((*others, Negative(right)))
        case Sum():
            moved = (term.operand if isinstance(term, Negative) else Negative(term) for term in others)
            return inner, Sum((right, *moved))
        case Product():
            return inner, Quotient(right, Product(others) if len(others) > 1 else others[0])
        case Quotient(numerator, denominator):
            return inner, Product((right, denominator)) if inner is numerator else Quotient(numerator, right)
        case Call("log"):
            return inner, Power(Number("10"), right)
        case Call(function) if FUNCTIONS[function].inverse:
            return inner, Call(FUNCTIONS[function].inverse, (right,))
    raise DeclarationError(f"cannot solve for {unknown.name}; declare the formula in its solved form")
