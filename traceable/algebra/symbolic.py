"""Turns a tree into ordinary sympy, for proofs and comparisons."""

import sympy

from traceable.algebra import tree
from traceable.algebra.functions import FUNCTIONS
from traceable.algebra.tree import Node

_RELATIONS = {"<": sympy.Lt, "<=": sympy.Le, "=": sympy.Eq, "!=": sympy.Ne, ">=": sympy.Ge, ">": sympy.Gt}


def to_sympy(node: Node) -> sympy.Basic:
    """Numbers become exact rationals, symbols real ones, and other references undefined functions."""
    parts = [to_sympy(child) for child in node.children()]
    match node:
        case tree.Number(text):
            return sympy.Rational(text)
        case tree.Pi():
            return sympy.pi
        case tree.Name(name) | tree.Word(name):
            return sympy.Symbol(name, real=True)
        case tree.At(_, label) | tree.Inside(label) | tree.Reading(_, label):
            return sympy.Function(label, real=True)(*parts)
        case tree.Over(operation, _, axis):
            return sympy.Function(f"{operation}_{axis}", real=True)(*parts)
        case tree.Where():
            return sympy.Function("where", real=True)(*parts)
        case tree.Bracket():
            return parts[0]
        case tree.Sum():
            return sympy.Add(*parts)
        case tree.Negative():
            return -parts[0]
        case tree.Product():
            return sympy.Mul(*parts)
        case tree.Quotient():
            return parts[0] / parts[1]
        case tree.Power():
            return parts[0] ** parts[1]
        case tree.Call(function):
            return FUNCTIONS[function].symbolic(*parts)
        case tree.Compare(_, relations):
            return sympy.And(*(_RELATIONS[sign](a, b) for a, sign, b in zip(parts, relations, parts[1:], strict=False)))
        case tree.OneOf(_, words):
            return sympy.Or(*(sympy.Eq(parts[0], sympy.Symbol(word, real=True)) for word in words))
        case tree.Given(symbol):
            return sympy.Symbol(f"given({symbol.name})")
        case tree.And():
            return sympy.And(*parts)
        case tree.Or():
            return sympy.Or(*parts)
        case tree.Not():
            return sympy.Not(parts[0])
    raise TypeError(f"{node} has no sympy form")
