"""Turns a tree into a numpy function of its references."""

import contextvars
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from traceable.algebra import tree
from traceable.algebra.functions import FUNCTIONS, Array
from traceable.algebra.tree import Node, Reference

NOISE = 1e-13

with np.errstate(all="ignore"):  # the evaluator reports what is not finite, with its place
    _QUIET = contextvars.copy_context()  # entering `errstate` for each formula would take longer than most formulae do


def code(word: str) -> float:
    """The number that stands for a value of a choice, so that choices can vary in arrays like anything else."""
    return float(zlib.crc32(word.encode()))


def _difference(a: Array, b: Array) -> Array:
    """a − b, and exactly zero where only rounding is left, as with the sliding velocity at the pitch point."""
    difference = a - b
    is_noise = abs(difference) < NOISE * abs(a)
    if not isinstance(difference, np.ndarray):
        return difference - difference if is_noise else difference
    if is_noise.any():
        difference[is_noise] = 0
    return difference


_NAMESPACE: dict[str, Any] = {name: function.numeric for name, function in FUNCTIONS.items()}
_NAMESPACE |= {"pi": np.pi, "difference": _difference, "constant": np.float64}


@dataclass(frozen=True)
class Compiled:
    references: tuple[Reference, ...]
    function: Callable[..., Array]

    def __call__(self, *operands: Any) -> Array:
        return _QUIET.copy().run(self.function, *operands)


@cache
def compiled(node: Node) -> Compiled:
    references = tuple(dict.fromkeys(node.references()))
    parameters = {reference: f"x{index}" for index, reference in enumerate(references)}
    body = _Source(parameters).outermost(node)
    source = f"lambda {', '.join(parameters.values())}: {body if references else f'constant({body})'}"
    return Compiled(references, eval(source, _NAMESPACE))  # the source holds numbers and our own names alone


class _Source:
    def __init__(self, parameters: dict[Reference, str]) -> None:
        self.parameters = parameters

    def outermost(self, node: Node) -> str:
        match node:
            case tree.Sum((first, tree.Negative(second))):
                return f"difference({self.of(first)}, {self.of(second)})"
        return self.of(node)

    def of(self, node: Node) -> str:
        match node:
            case Reference():
                return self.parameters[node]
            case tree.Number(text):
                return f"({float(text)!r})"
            case tree.Pi():
                return "pi"
            case tree.Word(text):
                return repr(code(text))
            case tree.Bracket(inner):
                return self.of(inner)
            case tree.Sum((first, *rest)):
                terms = (f"-{self.of(t.operand)}" if isinstance(t, tree.Negative) else f"+{self.of(t)}" for t in rest)
                return f"({self.of(first)}{''.join(terms)})"
            case tree.Negative(operand):
                return f"(-{self.of(operand)})"
            case tree.Product(factors):
                return f"({'*'.join(map(self.of, factors))})"
            case tree.Quotient(numerator, denominator):
                return f"({self.of(numerator)}/{self.of(denominator)})"
            case tree.Power(base, exponent):
                return f"({self.of(base)}**{self.of(exponent)})"
            case tree.Call("abs", (argument,)):
                return f"abs({self.outermost(argument)})"
            case tree.Call(function, arguments):
                return f"{function}({', '.join(map(self.of, arguments))})"
            case tree.Compare(operands, relations):
                sides = [self.of(operand) for operand in operands]
                signs = ("==" if relation == "=" else relation for relation in relations)
                return "&".join(f"({a}{sign}{b})" for a, sign, b in zip(sides, signs, sides[1:], strict=False))
            case tree.OneOf(symbol, words):
                return "|".join(f"({self.of(symbol)}=={code(word)!r})" for word in words)
        raise TypeError(f"{node} has no numeric form")
