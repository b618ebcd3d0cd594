"""Regroups a formula for large arrays, so that each part of it is computed only as often as it varies.

The rank of a part is the most dimensions that any of its operands has: none for a constant, one for a value of each
variant, more along an axis. A value of each variant keeps every bit, since a branch may turn on the last one. So do
the terms of a sum, which may cancel. Only the factors of a local value change places.
"""

import math
from collections.abc import Iterator
from functools import cache

from traceable.algebra import tree
from traceable.algebra.tree import Node, Reference

_LOCAL = 2  # the least rank of a value along an axis
_CHEAP = ("abs", "min", "max", "round", "sqrt")  # not worth the memory that keeping them takes
_LN_10 = tree.Number(repr(math.log(10)))


class Part(Reference):
    """A piece of a formula that is worth keeping, for other formulae and for other places along an axis."""

    __match_args__ = ("inner",)
    inner: Node


@cache
def regrouped(node: Node, ranks: tuple[int, ...], is_whole: bool) -> Node:
    """`ranks` are those of its distinct references, in printed order. A part of a formula may be a term of a sum."""
    return _Grouping(dict(zip(dict.fromkeys(node.references()), ranks, strict=True))).within(node, is_free=is_whole)


class _Grouping:
    def __init__(self, ranks: dict[Reference, int]) -> None:
        self.ranks = ranks
        self.top = max(ranks.values(), default=0)

    def rank(self, node: Node) -> int:
        return max((self.ranks[each] for each in node.references()), default=0)

    def of(self, node: Node, is_free: bool = False) -> Node:
        """`is_free` says that a change in its last bit is one in the result's last bit, and no more."""
        rank = self.rank(node)
        if isinstance(node, Reference) or not rank:
            return node
        if isinstance(node, tree.Call) and rank < _LOCAL and node.function not in _CHEAP:
            return Part(node)
        if rank < self.top and not isinstance(node, tree.Negative):
            return Part(tree.Bracket(node, "("))  # a bare difference would be rid of its noise
        return self.within(node, is_free)

    def within(self, node: Node, is_free: bool) -> Node:
        if isinstance(node, Reference):
            return node
        is_free &= self.top >= _LOCAL
        match node:  # numpy takes several times as long for these two powers, and longer yet for a negative base
            case tree.Product() | tree.Quotient() if is_free:
                return self._product(node)
            case tree.Power(tree.Number("10"), exponent) if self.top >= _LOCAL:
                return tree.Call("exp", (tree.Product((self.of(exponent), _LN_10)),))
            case tree.Power(base, tree.Number("3")) if self.top >= _LOCAL:
                return tree.Product((Part(tree.Bracket(base, "(")),) * 3)
        is_free &= isinstance(node, tree.Bracket | tree.Power) or getattr(node, "function", "") in ("sqrt", "root")
        return node.rewritten(lambda part: None if part is node else self.of(part, is_free))

    def _product(self, node: Node) -> Node:
        factors = list(_factors(node, True))
        steady = [each for each in factors if self.rank(each[0]) < self.top]
        varying = [(self.of(each, True), is_above) for each, is_above in factors if self.rank(each) == self.top]
        if len(steady) > 1:
            steady = [(_fraction(steady), True)]
        return _fraction([*varying, *((self.of(each), is_above) for each, is_above in steady)])


def _factors(node: Node, is_above: bool) -> Iterator[tuple[Node, bool]]:
    """Each with whether it stands above the line."""
    match node:
        case tree.Product(factors):
            yield from (found for each in factors for found in _factors(each, is_above))
        case tree.Quotient(numerator, denominator):
            yield from _factors(numerator, is_above)
            yield from _factors(denominator, not is_above)
        case tree.Bracket(tree.Product() | tree.Quotient() as inner):
            yield from _factors(inner, is_above)
        case _:
            yield node, is_above


def _fraction(factors: list[tuple[Node, bool]]) -> Node:
    above, below = (tuple(each for each, is_above in factors if is_above == side) for side in (True, False))
    numerator = tree.Product(above or (tree.Number("1"),))
    return tree.Quotient(numerator, tree.Product(below)) if below else numerator
