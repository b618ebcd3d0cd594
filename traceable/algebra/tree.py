"""The nodes of a formula.

They are sympy expressions that never evaluate themselves, so a formula keeps the order and the grouping of
its print. `symbolic.to_sympy` gives the ordinary sympy form where algebra is wanted.
"""

from __future__ import annotations

import threading
import weakref
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, ClassVar, Self

import sympy
from sympy.core.symbol import Str

_MADE: weakref.WeakValueDictionary[tuple[object, ...], Any] = weakref.WeakValueDictionary()
_MAKING = threading.RLock()


class Node(sympy.Expr):
    """A node's fields are its `__match_args__`, in that order: strings, nodes, or tuples of either.

    Equal nodes are one object, so that they are compared and looked up at the cost of a pointer.
    """

    __match_args__: ClassVar[tuple[str, ...]] = ()
    is_commutative = True
    __eq__, __ne__, __hash__ = object.__eq__, object.__ne__, object.__hash__

    def __new__(cls, *fields: Any) -> Self:
        node: Self | None = _MADE.get((cls, *fields))
        return cls._made(*map(_to_field, fields)) if node is None else node

    @classmethod
    def _made(cls, *fields: Any) -> Self:
        node: Self = sympy.Expr.__new__(cls)
        del node._args  # they are made when sympy asks for them
        node.__dict__.update(zip(cls.__match_args__, fields, strict=True))
        with _MAKING:
            return _MADE.setdefault((cls, *fields), node)  # type: ignore[no-any-return]

    def __init__(self, *fields: Any) -> None:
        """The fields are set in `__new__`, as sympy requires."""

    def _sympystr(self, printer: object) -> str:
        return f"{type(self).__name__}({', '.join(repr(getattr(self, name)) for name in self.__match_args__)})"

    @cached_property
    def _args(self) -> tuple[sympy.Basic, ...]:
        return tuple(_to_argument(getattr(self, name)) for name in self.__match_args__)

    @cached_property
    def _children(self) -> tuple[Node, ...]:
        fields = [getattr(self, name) for name in self.__match_args__]
        items = [item for field in fields for item in (field if isinstance(field, tuple) else (field,))]
        return tuple([item for item in items if isinstance(item, Node)])

    @cached_property
    def _references(self) -> tuple[Reference, ...]:
        return tuple([each for child in self._children for each in child.references()])

    def children(self) -> Iterator[Node]:
        return iter(self._children)

    def walk(self) -> Iterator[Node]:
        waiting: list[Node] = [self]
        while waiting:
            yield (node := waiting.pop())
            waiting += node._children[::-1]

    def references(self) -> Iterator[Reference]:
        """The operands that the evaluator has to supply, in printed order."""
        return iter(self._references)

    def rewritten(self, rule: Callable[[Node], Node | None]) -> Node:
        """A copy in which each outermost node that `rule` has an answer for is replaced by that answer."""
        if (answer := rule(self)) is not None:
            return answer
        children = {child: new for child in self._children if (new := child.rewritten(rule)) is not child}
        if not children:
            return self
        fields = [getattr(self, name) for name in self.__match_args__]
        return type(self)(*[tuple(map(children.get, f, f)) if type(f) is tuple else children.get(f, f) for f in fields])


def _to_argument(field: Any) -> sympy.Basic:
    if isinstance(field, tuple):
        return sympy.Tuple(*map(_to_argument, field), sympify=False)
    return Str(field) if isinstance(field, str) else field


def _to_field(argument: Any) -> Any:
    if isinstance(argument, (tuple, sympy.Tuple)):
        return tuple(map(_to_field, argument))
    return argument.name if isinstance(argument, Str) else argument


# Constants


class Number(Node):
    """A number as written (`0.045`, `-14.3`, `2.005e-11`), with a unit where the print has one."""

    __match_args__ = ("text", "unit")
    text: str
    unit: str

    def __new__(cls, text: str, unit: str = "") -> Self:
        return super().__new__(cls, text, unit)


class Pi(Node):
    pass


class Word(Node):
    """One value of a choice, such as `mineral`."""

    __match_args__ = ("text",)
    text: str


# References: what the evaluator supplies


class Reference(Node):
    def references(self) -> Iterator[Reference]:
        yield self


class Name(Reference):
    """A symbol. On a sheet it also carries its printed form (`λ_GF,Y`, `HV(y)`) and the anchor that defines it."""

    __match_args__ = ("name", "shown", "link")
    name: str
    shown: str
    link: str

    def __new__(cls, name: str, shown: str = "", link: str = "") -> Self:
        return super().__new__(cls, name, shown, link)


class At(Reference):
    """A local value at one named point: `v_Sigma_Y['C']`."""

    __match_args__ = ("symbol", "point")
    symbol: Name
    point: str


class Where(Reference):
    """A symbol as it would be if others had these values: `X_Y(epsilon_beta=0.8)`."""

    __match_args__ = ("symbol", "names", "values")
    symbol: Name
    names: tuple[Name, ...]
    values: tuple[Node, ...]


class Over(Reference):
    """The `min`, `max` or `integral` of a local value along an axis: `min(lambda_GF_Y, over=points)`."""

    __match_args__ = ("operation", "symbol", "axis")
    operation: str
    symbol: Name
    axis: str


class Inside(Reference):
    """A value of a sub-calculation: `reference.lambda_GF_Y['A']`."""

    __match_args__ = ("scope", "reference")
    scope: str
    reference: Reference


class Reading(Reference):
    """A figure read from a data file: `read(profile, 'stress', y)`."""

    __match_args__ = ("file", "figure", "arguments")
    file: Name
    figure: str
    arguments: tuple[Node, ...]


# Arithmetic


class Sum(Node):
    """A subtracted term is a `Negative`."""

    __match_args__ = ("terms",)
    terms: tuple[Node, ...]


class Negative(Node):
    __match_args__ = ("operand",)
    operand: Node


class Product(Node):
    __match_args__ = ("factors",)
    factors: tuple[Node, ...]


class Quotient(Node):
    __match_args__ = ("numerator", "denominator")
    numerator: Node
    denominator: Node


class Power(Node):
    __match_args__ = ("base", "exponent")
    base: Node
    exponent: Node


class Call(Node):
    """One of `functions.FUNCTIONS`."""

    __match_args__ = ("function", "arguments")
    function: str
    arguments: tuple[Node, ...]


class Bracket(Node):
    """Brackets that the print has, `(` or `[`. Those that precedence requires are the printer's business."""

    __match_args__ = ("inner", "shape")
    inner: Node
    shape: str


# Conditions


class Compare(Node):
    """A chain of `<`, `<=`, `=`, `!=`, `>=` and `>`. A formula itself is a chain of `=`."""

    __match_args__ = ("operands", "relations")
    operands: tuple[Node, ...]
    relations: tuple[str, ...]


class OneOf(Node):
    """A choice has one of these values."""

    __match_args__ = ("symbol", "words")
    symbol: Name
    words: tuple[str, ...]


class Given(Node):
    """The case states this symbol."""

    __match_args__ = ("symbol",)
    symbol: Name

    def references(self) -> Iterator[Reference]:
        yield from ()


class And(Node):
    __match_args__ = ("conditions",)
    conditions: tuple[Node, ...]


class Or(Node):
    __match_args__ = ("conditions",)
    conditions: tuple[Node, ...]


class Not(Node):
    __match_args__ = ("condition",)
    condition: Node


def equation(left: Node, right: Node) -> Compare:
    return Compare((left, right), ("=",))
