"""Whether two expressions are algebraically the same and, if not, in which of their parts they differ."""

import zlib
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import sympy
from sympy.core.function import AppliedUndef

from traceable.algebra import tree
from traceable.algebra.symbolic import to_sympy
from traceable.algebra.tree import Node

_CONDITIONS = (tree.Compare, tree.OneOf, tree.Given, tree.And, tree.Or, tree.Not)
_PLACE = 10**6


class Departure(NamedTuple):
    """A part of the first expression, and what the second has in its place. Either may have nothing."""

    first: Node | None
    second: Node | None
    role: str = ""  # of a part that only one has: "factor", "divisor", "term"


class Algebra:
    def __init__(self, positive: set[str]) -> None:
        """Roots of products come apart only where their symbols are known to be `positive`."""
        self._positive = {sympy.Symbol(name, real=True): sympy.Symbol(name, positive=True) for name in positive}
        self._proved: dict[tuple[Node, Node], bool] = {}

    def equal(self, a: Node, b: Node) -> bool:
        """A trial with numbers refutes most pairs at once. It never proves one: that takes sympy's algebra."""
        if a == b or (x := _symbolic(a)) == (y := _symbolic(b)):
            return True
        if isinstance(a, _CONDITIONS) or isinstance(b, _CONDITIONS):
            both = isinstance(a, _CONDITIONS) and isinstance(b, _CONDITIONS)
            return both and bool(_canonical(x) == _canonical(y))
        if (a, b) not in self._proved:
            p, q = _trial(x), _trial(y)
            is_refuted = p is not None and q is not None and abs(p - q) > 1e-9 * abs(p)
            self._proved[a, b] = not is_refuted and sympy.simplify((x - y).xreplace(self._positive)) == 0
        return self._proved[a, b]

    def departures(self, a: Node, b: Node, is_below: bool = False) -> Iterator[Departure]:
        """The smallest parts that differ. Where the two are built differently, that is the whole of each."""
        a, b = _bare(a), _bare(b)
        if self.equal(a, b):
            return
        for kind, role in ((tree.Product, "divisor" if is_below else "factor"), (tree.Sum, "term")):
            if isinstance(a, kind) or isinstance(b, kind):
                left, right = _operands(a, kind), _operands(b, kind)
                only_left, only_right = self._without(left, right), self._without(right, left)
                if len(only_left) == len(only_right) and type(a) is type(b) and only_left:
                    for x, y in zip(only_left, only_right, strict=True):
                        yield from self.departures(x, y, is_below and kind is tree.Product)
                    return
                if len(only_left) < len(left) and (only_left or only_right):
                    yield Departure(_joined(only_left, kind), _joined(only_right, kind), role)
                    return
        if _frame(a) == _frame(b) and not isinstance(a, tree.Reference | tree.Product | tree.Sum):
            for index, (x, y) in enumerate(zip(a.children(), b.children(), strict=True)):
                yield from self.departures(x, y, isinstance(a, tree.Quotient) and is_below != bool(index))
        else:
            yield Departure(a, b)

    def _without(self, parts: list[Node], others: list[Node]) -> list[Node]:
        left = list(parts)
        for other in others:
            if (twin := next((part for part in left if self.equal(part, other)), None)) is not None:
                left.remove(twin)
        return left


@cache
def _symbolic(node: Node) -> sympy.Basic:
    return to_sympy(node)


def _canonical(condition: sympy.Basic) -> sympy.Basic:
    return condition.replace(lambda part: part.is_Relational, lambda part: part.canonical)


@cache
def _trial(expression: sympy.Basic) -> sympy.Expr | None:
    """The value with an arbitrary number for each unknown, which its name decides. None if there is no value."""
    unknowns = expression.atoms(sympy.Symbol, AppliedUndef)
    numbers = {each: sympy.Float(0.5 + zlib.crc32(str(each).encode()) % _PLACE / _PLACE, 30) for each in unknowns}
    try:
        value = expression.xreplace(numbers).evalf(30)
    except (ValueError, OverflowError):  # the smaller of two complex numbers, or a tower of powers
        return sympy.Integer(zlib.crc32(str(expression).encode()))
    return value if value.is_number and value.is_finite else None


def _bare(node: Node) -> Node:
    return _bare(node.inner) if isinstance(node, tree.Bracket) else node


def _operands(node: Node, kind: type[Node]) -> list[Node]:
    node = _bare(node)
    return [part for child in node.children() for part in _operands(child, kind)] if isinstance(node, kind) else [node]


def _joined(parts: list[Node], kind: type[Node]) -> Node | None:
    return kind(tuple(parts)) if len(parts) > 1 else parts[0] if parts else None


def _frame(node: Node) -> Node:
    """The node without its operands."""
    return node.rewritten(lambda part: None if part is node else tree.Pi())
