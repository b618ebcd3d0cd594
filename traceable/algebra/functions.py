"""The functions that a formula may call. Angles are in degrees and `log` is to base 10, as in the standards."""

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import reduce
from typing import Any, Literal

import numpy as np
import sympy
from numpy.typing import NDArray

Array = NDArray[Any]

# What a function does to units: angle → number, number → angle, number → number, none, or a root.
Signature = Literal["of_angle", "to_angle", "pure", "same", "sqrt", "root"]

_DEGREE = np.pi / 180
_NEWTON_ROUNDS = 8
_HALF = 0.500000001  # halves are rounded up, and so is the 7.4999… that floating point makes of one


@dataclass(frozen=True)
class Function:
    """`cell` is its form in a spreadsheet: one call or bracket, of functions that Excel and LibreOffice both have.

    There `{0}` is the first argument, without brackets, and `{all}` lists them all. An iteration has `rounds`, each of
    which gets a cell of its own, and `{last}` is the round before.
    """

    signature: Signature
    numeric: Callable[..., Array]
    symbolic: Callable[..., sympy.Expr]
    cell: str
    inverse: str | None = None
    rounds: tuple[str, ...] = ()
    iterates: Callable[[Array], Iterator[Array]] | None = None  # the value of each round


def _involute(angle: Array) -> Array:
    return np.asarray(np.tan(angle * _DEGREE) - angle * _DEGREE)


def _newton(value: Array) -> Iterator[Array]:
    """Newton's method. Both starting values lie above the root, from where it converges monotonically."""
    angle = np.minimum(np.power(3 * value, 1 / 3), np.arctan(value + np.pi / 2))
    for _ in range(_NEWTON_ROUNDS):
        yield angle
        tangent = np.tan(angle)
        angle = angle - (tangent - angle - value) / tangent**2
    yield angle


def _inverse_involute(value: Array) -> Array:
    return np.asarray(deque(_newton(value), 1)[0] / _DEGREE)


_NEWTON = (
    "MIN(POWER(3*{0},1/3),ATAN({0}+PI()/2))",
    *["{last}-(TAN({last})-{last}-{0})/TAN({last})^2"] * _NEWTON_ROUNDS,
)


def _of_angle(numeric: np.ufunc, symbolic: Callable[..., sympy.Expr], cell: str, inverse: str) -> Function:
    cell = f"{cell}(RADIANS({{0}}))"
    return Function("of_angle", lambda x: numeric(x * _DEGREE), lambda x: symbolic(x * sympy.pi / 180), cell, inverse)


def _to_angle(numeric: np.ufunc, symbolic: Callable[..., sympy.Expr], cell: str, inverse: str) -> Function:
    cell = f"DEGREES({cell}({{0}}))"
    return Function("to_angle", lambda x: numeric(x) / _DEGREE, lambda x: symbolic(x) * 180 / sympy.pi, cell, inverse)


FUNCTIONS: dict[str, Function] = {
    "sin": _of_angle(np.sin, sympy.sin, "SIN", "arcsin"),
    "cos": _of_angle(np.cos, sympy.cos, "COS", "arccos"),
    "tan": _of_angle(np.tan, sympy.tan, "TAN", "arctan"),
    "arcsin": _to_angle(np.arcsin, sympy.asin, "ASIN", "sin"),
    "arccos": _to_angle(np.arccos, sympy.acos, "ACOS", "cos"),
    "arctan": _to_angle(np.arctan, sympy.atan, "ATAN", "tan"),
    "inv": Function(
        "of_angle",
        _involute,
        lambda x: sympy.tan(x * sympy.pi / 180) - x * sympy.pi / 180,
        "(TAN(RADIANS({0}))-RADIANS({0}))",
        "arcinv",
    ),
    "arcinv": Function(
        "to_angle", _inverse_involute, lambda x: sympy.Function("arcinv")(x), "DEGREES({last})", "inv", _NEWTON, _newton
    ),
    "log": Function("pure", np.log10, lambda x: sympy.log(x, 10), "LOG10({0})"),
    "ln": Function("pure", np.log, sympy.log, "LN({0})"),
    "exp": Function("pure", np.exp, sympy.exp, "EXP({0})"),
    "tanh": Function("pure", np.tanh, sympy.tanh, "TANH({0})"),
    "sqrt": Function("sqrt", np.sqrt, sympy.sqrt, "SQRT({0})"),
    "root": Function("root", lambda x, n: np.power(x, 1 / n), sympy.root, "POWER({0},1/({1}))"),
    "round": Function(
        "pure", lambda x: np.floor(x + _HALF), lambda x: sympy.floor(x + sympy.S.Half), f"INT({{0}}+{_HALF!r})"
    ),
    "abs": Function("same", np.abs, sympy.Abs, "ABS({0})"),
    "min": Function("same", lambda *xs: reduce(np.minimum, xs), sympy.Min, "MIN({all})"),
    "max": Function("same", lambda *xs: reduce(np.maximum, xs), sympy.Max, "MAX({all})"),
}
