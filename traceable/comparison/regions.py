"""Where conditions hold, as cells of a grid.

Each quantity that some condition examines is an axis of the grid. The bounds that it is compared with cut that axis
into points and the stretches between them, and within such a cell no condition changes. So whether two sets of
conditions overlap, or cover the same ground, is decided exactly.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce

import numpy as np
import sympy

from traceable.algebra import tree
from traceable.algebra.functions import Array
from traceable.algebra.symbolic import to_sympy
from traceable.algebra.tree import Name, Node
from traceable.registry.symbols import Input, Symbol

_RELATIONS = {"<": operator.lt, "<=": operator.le, "=": operator.eq, "!=": operator.ne}
_RELATIONS |= {">=": operator.ge, ">": operator.gt}


@dataclass
class _Scale:
    """Cell 2i + 1 is the bound i, and the even cells lie between the bounds."""

    quantity: Node
    bounds: dict[float, Node] = field(default_factory=dict)  # by their rank
    is_position: bool = False

    def __len__(self) -> int:
        return 2 * len(self.bounds) + 1

    def values(self) -> Array:
        ranks = sorted(self.bounds)
        return np.interp(np.arange(len(self)) / 2 + 0.5, range(len(ranks) + 2), [ranks[0] - 1, *ranks, ranks[-1] + 1])

    def condition(self, cells: Sequence[int]) -> Node:
        bounds = [bound for _, bound in sorted(self.bounds.items())]
        runs = np.split(np.array(cells), np.flatnonzero(np.diff(cells) > 1) + 1)
        parts = tuple(self._between(int(run[0]), int(run[-1]), bounds) for run in runs)
        return tree.Or(parts) if len(parts) > 1 else parts[0]

    def _between(self, first: int, last: int, bounds: list[Node]) -> Node:
        if first == last and first % 2:
            return tree.equation(self.quantity, bounds[first // 2])
        if last == len(self) - 1:
            return tree.Compare((self.quantity, bounds[(first - 1) // 2]), (">=" if first % 2 else ">",))
        high = tree.Compare((self.quantity, bounds[last // 2]), ("<=" if last % 2 else "<",))
        if first == 0:
            return high
        return tree.Compare((bounds[(first - 1) // 2], *high.operands), ("<=" if first % 2 else "<", *high.relations))


@dataclass
class _Choice:
    quantity: Node  # a symbol, or the fact that one is given
    words: tuple[str, ...] = ("no", "yes")

    def __len__(self) -> int:
        return len(self.words)

    def condition(self, cells: Sequence[int]) -> Node:
        if isinstance(self.quantity, tree.Given):
            return self.quantity if cells[0] else tree.Not(self.quantity)
        return tree.OneOf(self.quantity, tuple(self.words[cell] for cell in cells))


class Grid:
    def __init__(
        self,
        conditions: Iterable[Node],
        symbols: Mapping[str, Symbol],
        landmarks: Mapping[str, Sequence[Node]],
        attained: Mapping[str, Sequence[Node]],
    ) -> None:
        """`landmarks` are the positions along each coordinate, in order; `attained` all that some symbols can be."""
        self._symbols, self._landmarks = symbols, landmarks
        self._axes: dict[object, _Scale | _Choice] = {}
        for condition in conditions:
            self._enter(condition)
        self.everywhere: Array = np.ones((1,) * len(self._axes), bool)
        self.possible = self.open = self.everywhere  # `open` leaves out the landmarks, where two ranges meet
        for key, axis in list(self._axes.items()):
            if isinstance(axis, _Scale) and isinstance(axis.quantity, Name):
                options = [tree.equation(axis.quantity, each) for each in attained.get(axis.quantity.name, ())]
                for option in options:
                    self._enter(option)
                self.possible = self.possible & (self.holds(tree.Or(tuple(options))) if options else self._valid(key))
                if axis.is_position:
                    self.open = self.open & self._along(key, np.arange(len(axis)) % 2 == 0)

    def holds(self, condition: Node) -> Array:
        match condition:
            case tree.And(parts):
                return reduce(np.logical_and, map(self.holds, parts), self.everywhere)
            case tree.Or(parts):
                return reduce(np.logical_or, map(self.holds, parts), ~self.everywhere)
            case tree.Not(inner):
                return ~self.holds(inner)
            case tree.OneOf(symbol, words):
                return self._along(symbol, np.isin(self._axes[symbol].words, words))  # type: ignore[union-attr]
            case tree.Compare(operands, relations):
                links = zip(operands, relations, operands[1:], strict=False)
                return reduce(np.logical_and, (self._compared(*link) for link in links))
        return self._along(condition, np.array([False, True]))

    def knows(self, condition: Node) -> bool:
        """Whether the grid is fine enough for a condition that it was not made for."""
        other = Grid([condition], self._symbols, self._landmarks, {})
        bounds = {key: getattr(axis, "bounds", {}).keys() for key, axis in self._axes.items()}
        return all(
            key in bounds and getattr(axis, "bounds", {}).keys() <= bounds[key] for key, axis in other._axes.items()
        )

    def described(self, region: Array, within: Array) -> list[Node]:
        """Conditions, any of which singles out `region` from the rest of `within`. None at all if there is no rest."""
        shape = tuple(map(len, self._axes.values()))
        region, allowed = np.broadcast_to(region, shape), np.broadcast_to(region | ~within, shape)
        left, boxes = region.copy(), []
        while left.any() and not allowed.all():
            box = [[int(cell)] for cell in np.unravel_index(left.argmax(), shape)]
            needed = []
            for index in sorted(range(len(shape)), key=lambda index: -shape[index]):
                slab = allowed[np.ix_(*box[:index], range(shape[index]), *box[index + 1 :])]
                box[index] = np.flatnonzero(_across(slab.all, index, len(shape))).tolist()
                needed += [index] * (len(box[index]) < shape[index])
            axes, cells = list(self._axes.values()), region[np.ix_(*box)]
            used = {i: np.array(box[i])[_across(cells.any, i, len(shape))].tolist() for i in sorted(needed)}
            filled = {i: [cell for cell in box[i] if min(each) <= cell <= max(each)] for i, each in used.items()}
            parts = tuple(axes[i].condition(each) for i, each in filled.items())
            boxes.append(tree.And(parts) if len(parts) > 1 else parts[0])
            left[np.ix_(*box)] = False
        return boxes

    def _enter(self, condition: Node) -> None:
        match condition:
            case tree.And() | tree.Or() | tree.Not():
                for part in condition.children():
                    self._enter(part)
            case tree.OneOf(symbol, words):
                known = getattr(self._axes.get(symbol), "words", self._symbols[symbol.name].choices)
                self._axes[symbol] = _Choice(symbol, tuple(dict.fromkeys((*known, *words))))
            case tree.Compare(operands):
                for key, quantity, rank, bound, _ in map(self._placed, operands, operands[1:]):
                    axis = self._axes.setdefault(key, _Scale(quantity, is_position=isinstance(key, str)))
                    assert isinstance(axis, _Scale)
                    axis.bounds.setdefault(rank, bound)
            case _:
                self._axes[condition] = _Choice(condition)

    def _placed(self, left: Node, right: Node) -> tuple[object, Node, float, Node, bool]:
        """The axis of a comparison, its quantity, the rank of its bound, the bound, and whether that stands first."""
        sides = ((left, right, False), (right, left, True))
        for quantity, bound, is_turned in sides:
            if isinstance(quantity, Name) and bound in self._landmarks.get(quantity.name, ()):
                return quantity.name, quantity, self._landmarks[quantity.name].index(bound), bound, is_turned
            if (value := to_sympy(bound)).is_number:
                return to_sympy(quantity), quantity, float(value), bound, is_turned
        quantity, bound, is_turned = sides[sympy.expand(to_sympy(left) - to_sympy(right)).could_extract_minus_sign()]
        return (sympy.expand(to_sympy(quantity) - to_sympy(bound)),), quantity, 0.0, bound, is_turned

    def _compared(self, left: Node, relation: str, right: Node) -> Array:
        key, _, rank, _, is_turned = self._placed(left, right)
        values = self._axes[key].values()  # type: ignore[union-attr]
        return self._along(key, _RELATIONS[relation](*((rank, values) if is_turned else (values, rank))))

    def _valid(self, key: object) -> Array:
        """An input stays within its range, and a whole number has no value between two that follow each other."""
        axis = self._axes[key]
        assert isinstance(axis, _Scale)
        symbol, cells = self._symbols.get(axis.quantity.name), np.ones(len(axis), bool)
        if symbol and key == to_sympy(axis.quantity):
            ranks = np.array(sorted(axis.bounds))
            if symbol.whole:
                cells[2:-1:2] = np.floor(ranks[:-1]) + 1 < ranks[1:]
            if isinstance(symbol, Input):
                cells[0], cells[-1] = symbol.interval.low < ranks[0], symbol.interval.high > ranks[-1]
        return self._along(key, cells) if not cells.all() else self.everywhere

    def _along(self, key: object, cells: Array) -> Array:
        return cells.reshape([-1 if each == key else 1 for each in self._axes])


def _across(reduction: Callable[..., Array], index: int, ndim: int) -> Array:
    return reduction(axis=tuple(other for other in range(ndim) if other != index))
