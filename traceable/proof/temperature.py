"""Tells a temperature in °C from a difference, or from one in K, which the algebra of units cannot.

A relation between quantities does not depend on where the scale has its zero. So every value in °C is moved by
the same amount, and all sides of the relation must move alike.
"""

import cmath
from collections.abc import Sequence

import numpy as np

from traceable.algebra import tree
from traceable.algebra.numeric import compiled
from traceable.algebra.tree import Node
from traceable.proof.inference import Mismatch, Units, is_constant, takes_any_unit

_SHIFT = tree.Number("0.25")


def require_one_zero(units: Units, sides: Sequence[Node]) -> None:
    def moved(node: Node) -> Node | None:
        return (
            tree.Sum((node, _SHIFT)) if is_celsius(units, node) else node if isinstance(node, tree.Reference) else None
        )

    celsius = [node for side in sides for node in side.walk() if is_celsius(units, node)]
    # An integral moves by the length of its axis, which arbitrary operands know nothing of.
    if not celsius or any(isinstance(node, tree.Over) and node.operation == "integral" for node in celsius):
        return
    first, *others = [
        _at_sample(side.rewritten(moved)) - _at_sample(side) for side in sides if not takes_any_unit(side)
    ]
    if not all(cmath.isclose(other, first, abs_tol=1e-7) for other in others):
        raise Mismatch("it mixes a temperature in °C with a difference, or with a temperature in K")


def hidden_temperature(units: Units, left: Node, right: Node) -> Node | None:
    """The constant term that an empirical temperature starts from, where nothing else on the right is in °C."""
    if is_celsius(units, left) and not any(is_celsius(units, node) for node in right.walk()):
        return next(filter(is_constant, right.terms if isinstance(right, tree.Sum) else ()), None)
    return None


def is_celsius(units: Units, node: Node) -> bool:
    if isinstance(node, tree.Number):
        return node.unit == "°C"
    symbol = units.symbol_of(node)
    return symbol is not None and symbol.unit == "°C"


def _at_sample(node: Node) -> complex:
    """The value for arbitrary operands. They are complex, so that no root or logarithm is out of its domain."""
    function = compiled(node)
    return complex(function(*(np.complex128(1.3 + 0.37 * index, 0.1) for index in range(len(function.references)))))
