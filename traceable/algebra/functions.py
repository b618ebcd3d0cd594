"""The functions that a formula may call. Angles are in degrees and `log` is to base 10, as in the standards."""

from collections.abc import Callable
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


@dataclass(frozen=True)
class Function:
    signature: Signature
    numeric: Callable[..., Array]
    symbolic: Callable[..., sympy.Expr]
    inverse: str | None = None


def _involute(angle: Array) -> Array:
    return np.asarray(np.tan(angle * _DEGREE) - angle * _DEGREE)


def _inverse_involute(value: Array) -> Array:
    """Newton's method. Both starting values lie above the root, from where it converges monotonically."""
    angle = np.minimum(np.power(3 * value, 1 / 3), np.arctan(value + np.pi / 2))
    for _ in range(8):
        tangent = np.tan(angle)
        angle = angle - (tangent - angle - value) / tangent**2
    return np.asarray(angle / _DEGREE)


def _of_angle(numeric: np.ufunc, symbolic: Callable[..., sympy.Expr], inverse: str) -> Function:
    return Function("of_angle", lambda x: numeric(x * _DEGREE), lambda x: symbolic(x * sympy.pi / 180), inverse)


def _to_angle(numeric: np.ufunc, symbolic: Callable[..., sympy.Expr], inverse: str) -> Function:
    return Function("to_angle", lambda x: numeric(x) / _DEGREE, lambda x: symbolic(x) * 180 / sympy.pi, inverse)


FUNCTIONS: dict[str, Function] = {
    "sin": _of_angle(np.sin, sympy.sin, "arcsin"),
    "cos": _of_angle(np.cos, sympy.cos, "arccos"),
    "tan": _of_angle(np.tan, sympy.tan, "arctan"),
    "arcsin": _to_angle(np.arcsin, sympy.asin, "sin"),
    "arccos": _to_angle(np.arccos, sympy.acos, "cos"),
    "arctan": _to_angle(np.arctan, sympy.atan, "tan"),
    "inv": Function("of_angle", _involute, lambda x: sympy.tan(x * sympy.pi / 180) - x * sympy.pi / 180, "arcinv"),
    "arcinv": Function("to_angle", _inverse_involute, lambda x: sympy.Function("arcinv")(x), "inv"),
    "log": Function("pure", np.log10, lambda x: sympy.log(x, 10)),
    "exp": Function("pure", np.exp, sympy.exp),
    "tanh": Function("pure", np.tanh, sympy.tanh),
    "sqrt": Function("sqrt", np.sqrt, sympy.sqrt),
    "root": Function("root", lambda x, n: np.power(x, 1 / n), sympy.root),
    "abs": Function("same", np.abs, sympy.Abs),
    "min": Function("same", lambda *xs: reduce(np.minimum, xs), sympy.Min),
    "max": Function("same", lambda *xs: reduce(np.maximum, xs), sympy.Max),
}
