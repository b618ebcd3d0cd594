"""A pocket calculator, set to degrees. It shares no code with the program whose sheets it checks."""

import math
import re

_TOKEN = re.compile(r"\d+(?:\.\d+)?(?:e-?\d+)?|[a-z]+|\S")
_CLOSING = {"(": ")", "[": "]", "|": "|"}


def _involute(angle):
    return math.tan(math.radians(angle)) - math.radians(angle)


def _inverse_involute(value):
    low, high = 0, 90
    for _ in range(70):
        middle = (low + high) / 2
        low, high = (middle, high) if _involute(middle) < value else (low, middle)
    return low


_KEYS = {
    "sin": lambda x: math.sin(math.radians(x)),
    "cos": lambda x: math.cos(math.radians(x)),
    "tan": lambda x: math.tan(math.radians(x)),
    "arcsin": lambda x: math.degrees(math.asin(x)),
    "arccos": lambda x: math.degrees(math.acos(x)),
    "arctan": lambda x: math.degrees(math.atan(x)),
    "inv": _involute,
    "arcinv": _inverse_involute,
    "log": math.log10,
    "ln": math.log,
    "round": lambda x: math.floor(x + 0.5),
    "exp": math.exp,
    "tanh": math.tanh,
    "sqrt": math.sqrt,
    "root": lambda x, degree: x ** (1 / degree),
    "abs": abs,
    "min": min,
    "max": max,
}


class NotNumbers(Exception):
    """The text holds something for which the calculator has no key."""


def calculate(text):
    keys = _Keys(_TOKEN.findall(text))
    value = keys.sum()
    keys.expect("")
    return value


class _Keys:
    def __init__(self, tokens):
        self.tokens = ["", *reversed(tokens)]

    def take(self, *wanted):
        return self.tokens.pop() if self.tokens[-1] in wanted else None

    def expect(self, token):
        if self.take(token) is None:
            raise NotNumbers(self.tokens[-1])

    def sum(self):
        value = -self.product() if self.take("-") else self.product()
        while sign := self.take("+", "-"):
            value += self.product() if sign == "+" else -self.product()
        return value

    def product(self):
        value = self.power()
        while operator := self.take("·", "/"):
            value = value * self.power() if operator == "·" else value / self.power()
        return value

    def power(self):
        """Calculators disagree on a^b^c and on 2·-3, so it takes neither."""
        base = self.operand()
        return base ** self.operand() if self.take("^") else base

    def operand(self):
        if opening := self.take(*_CLOSING):
            value = self.sum()
            self.expect(_CLOSING[opening])
            return abs(value) if opening == "|" else value
        if function := self.take(*_KEYS):
            return _KEYS[function](*self.arguments())
        if constant := self.take("π", "e"):
            return math.pi if constant == "π" else math.e
        if not self.tokens[-1][:1].isdecimal():
            raise NotNumbers(self.tokens[-1])
        value = float(self.tokens.pop())
        self.take("°")
        return value

    def arguments(self):
        if not (opening := self.take("(", "[")):
            raise NotNumbers(self.tokens[-1])
        values = [self.sum()]
        while self.take(",", ";"):
            values.append(self.sum())
        self.expect(_CLOSING[opening])
        return values
