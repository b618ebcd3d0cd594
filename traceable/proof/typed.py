"""A formula as an engineer types it, put into the syntax of a declaration.

Nothing that was typed reaches the parser as it stands: each symbol gets a name of ours, and the rest is numbers,
signs and the names of our functions.
"""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from traceable.algebra import tree
from traceable.algebra.functions import FUNCTIONS
from traceable.algebra.numeric import compiled
from traceable.algebra.parse import parse
from traceable.algebra.tree import Node
from traceable.errors import InputError
from traceable.proof.inference import is_constant
from traceable.registry.spelling import letters
from traceable.units.typed import plain, quoted

_LONGEST, _MOST_SIGNS, _DEEPEST, _HIGHEST_POWER = 1000, 100, 12, 100
_EXAMPLE = '"F = 2000*T/d"'
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_NAME = re.compile(r"[^\W\d]\w*(?:'+\w*)?")
_NAME_WITH_COMMAS = re.compile(r"[^\W\d]\w*?'*_\w+(?:,\w+)+")  # λ_GF,min
_SIGNS = {"+": "+", "-": "-", "*": "*", "·": "*", "/": "/", "÷": "/", "^": "**"}
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_SPELLINGS = {"√": "sqrt", "lg": "log", "log10": "log", "asin": "arcsin", "acos": "arccos", "atan": "arctan"}
_ARGUMENTS = {"root": range(2, 3), "min": range(2, _MOST_SIGNS), "max": range(2, _MOST_SIGNS)}  # the others take one


class Typed(NamedTuple):
    source: str
    symbols: dict[str, str]  # our name → as typed

    def dressed(self, node: Node) -> Node:
        return node.rewritten(lambda n: tree.Name(n.name, self.symbols[n.name]) if isinstance(n, tree.Name) else None)


def read_formula(typed: str) -> Typed:
    if len(typed) > _LONGEST:
        raise InputError(f"The formula has more than {_LONGEST} characters. Check it in parts.")
    reader = _Reader(plain(typed))
    formula = Typed(reader.equation(), reader.symbols)
    if is_constant(parse(formula.source)):
        raise InputError(f"The formula has no symbol, and so no unit. Write one such as {_EXAMPLE}.")
    _check_constants(parse(formula.source))
    if max(_powers(parse(formula.source))) > _HIGHEST_POWER:
        raise InputError(f"The formula raises a symbol past the power {_HIGHEST_POWER}. Check its exponents.")
    return formula


def same_symbol(first: str, second: str) -> bool:
    """alpha_t is α_t, and T1 is T₁."""
    return letters(plain(first)) == letters(plain(second))


class _Reader:
    def __init__(self, text: str) -> None:
        self.text, self.rest, self.signs = text, text, 0
        self.symbols: dict[str, str] = {}
        self.within: list[str] = []  # for each open bracket, its function if it has one

    def equation(self) -> str:
        if self.text.count("=") != 1:
            raise InputError(f"The formula {quoted(self.text)} needs one equals sign, as in {_EXAMPLE}.")
        left = self._expression()
        self._expect("=")
        right = self._expression()
        self._expect("")
        return f"{left} = {right}"

    def _expression(self) -> str:
        source = self._operand()
        while self.rest[:1] in _SIGNS:
            source += _SIGNS[self._take(1)] + self._operand()
        return source

    def _operand(self) -> str:
        self.signs += 1
        if self.signs > _MOST_SIGNS or len(self.within) > _DEEPEST:
            raise self._refusal("it is too long or has too many brackets within each other; check it in parts")
        if self.rest[:1] in ("+", "-"):
            return self._take(1).strip("+") + self._operand()
        if self.rest[:1] in _CLOSING:
            return f"({self._bracketed('')[0]})"
        if number := _NUMBER.match(self.rest):
            if re.match(r",[0-9]", self.rest[number.end() :]):
                raise self._refusal("write a decimal point, or a space after a comma that parts two arguments")
            if not math.isfinite(float(number[0])):
                raise self._refusal("the number is too large")
            digits = re.sub(r"^0+(?=[0-9])", "", self._take(number.end()))
            if re.fullmatch(r"[0-9][0-9.]*", digits) and re.match(r"°(?!\w)", self.rest):
                return f"'{digits} {self._take(1)}'"
            return digits
        is_in_list = bool(self.within) and self.within[-1] in _ARGUMENTS
        name = (not is_in_list and _NAME_WITH_COMMAS.match(self.rest)) or _NAME.match(self.rest)
        if not name and self.rest[:1] != "√":
            raise self._refusal("a number, a symbol or an opening bracket must come here")
        return self._named(name[0] if name else "√")

    def _named(self, name: str) -> str:
        function, following = _SPELLINGS.get(name.lower(), name.lower()), self.rest[len(name) :].lstrip()[:1]
        if function in FUNCTIONS and (following in _CLOSING or name == function or name in _SPELLINGS):
            return self._call(name, function, following)
        if following in _CLOSING and name not in ("pi", "π"):
            raise self._refusal(f"{quoted(name)} is none of the functions {', '.join(FUNCTIONS)}; a factor needs a *")
        self._take(len(name))
        if name in ("pi", "π"):
            return "pi"
        ours = next((n for n, typed in self.symbols.items() if same_symbol(typed, name)), f"x{len(self.symbols)}")
        self.symbols.setdefault(ours, name)
        return ours

    def _call(self, name: str, function: str, following: str) -> str:
        if following not in _CLOSING:
            raise self._refusal(f"a function needs brackets, and its power comes after them, as in {name}(x)^2")
        start = self.rest
        self._take(len(name))
        arguments = self._bracketed(function)
        if len(arguments) not in _ARGUMENTS.get(function, (1,)):
            self.rest = start
            example = "x, 3" if function == "root" else "x, y" if function in _ARGUMENTS else "x"
            raise self._refusal(f"the number of arguments is wrong; write it as {name}({example})")
        return f"{function}({', '.join(arguments)})"

    def _bracketed(self, function: str) -> list[str]:
        closing = _CLOSING[self._take(1)]
        self.within.append(function)
        parts = [self._expression()]
        while function and self.rest[:1] in (",", ";"):
            self._take(1)
            parts.append(self._expression())
        self._expect(closing)
        self.within.pop()
        return parts

    def _take(self, length: int) -> str:
        taken, self.rest = self.rest[:length], self.rest[length:].lstrip()
        return taken

    def _expect(self, sign: str) -> None:
        found = self.rest[:1]
        if found == sign:
            self._take(1)
        elif found.isalnum() or found in (*_CLOSING, "√"):
            raise self._refusal("write * between two factors")
        elif self.within and found in ("", "=", *_CLOSING.values()):
            raise self._refusal(f"a bracket is open; close it with {sign}")
        elif found in _CLOSING.values():
            raise self._refusal("this bracket closes none; remove it, or open it")
        else:
            raise self._refusal(f"{quoted(found)} is no part of a formula; the signs are + - * / ^ and brackets")

    def _refusal(self, cause: str) -> InputError:
        place = f"at {quoted(self.rest, 20)}" if self.rest else "at its end"
        return InputError(f"The formula {quoted(self.text)} cannot be read {place}: {cause}.")


def _check_constants(node: Node) -> None:
    for child in node.children():
        _check_constants(child)
    if is_constant(node):
        try:
            is_sound = math.isfinite(compiled(node)())
        except (ArithmeticError, TypeError):  # Python's own floats raise these, the second for a complex number
            is_sound = False
        if not is_sound:
            raise InputError("The formula's numbers divide by zero, overflow or have no real value. Check them.")


def _powers(node: Node) -> Iterator[float]:
    """For each symbol, how far its unit is raised."""
    match node:
        case tree.Name():
            yield 1
        case tree.Power(base, exponent) if is_constant(exponent):
            yield from (each * max(1, abs(float(compiled(exponent)()))) for each in _powers(base))
        case tree.Call("root", (base, degree)) if is_constant(degree):
            yield from (each / min(1, abs(float(compiled(degree)())) or 1e-9) for each in _powers(base))
        case _:
            yield from (each for child in node.children() for each in _powers(child))
