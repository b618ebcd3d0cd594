"""Symbols, numbers and units, read from the short strings in which the tree holds them."""

import re
from functools import lru_cache

from traceable.notation.boxes import Box, Row, Scripts, Token, row

_SYMBOL = re.compile(r"(?P<base>[^\s_(]+)(?:_(?P<subscript>\S+?))?(?:\((?P<argument>[^\s()]+)\))?")
_LETTER = re.compile(r"(?P<difference>Δ?)(?P<letter>[^\W\d_])(?P<mark>[′*]?)")
_RAISED, _LEVEL = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-"
_UNIT_POWER = re.compile(rf"([{_RAISED}]+|\^[-−]?\d+(?:[.,]\d+)?|\^\([-−\d.,/]+\))")
_LOWERED = str.maketrans(_RAISED, _LEVEL, "^()")
_DECIMAL_POINT = re.compile(r"(?<=\d)\.(?=\d)")
_SCIENTIFIC = re.compile(r"([\d.,]+)[eE]\+?(-?)0*(\d+)")
_UNPRINTABLE = re.compile("[\0-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufdd0-\ufdef\ufeff\ufffe\uffff]")
_LINE_BREAK = re.compile("\r\n|[\t\n\r\u2028\u2029]")


def printable(text: str) -> str:
    r"""A line break or a tab becomes a space, and any other control character its code, such as `\x07`."""
    if text.isprintable():
        return text
    return _UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], _LINE_BREAK.sub(" ", text))


def upright(text: str) -> Token:
    return Token("upright", printable(text))


@lru_cache(maxsize=4096)
def symbol(shown: str) -> tuple[Box, Box | None]:
    """`Δτ_eff,L(y)` as the symbol with its subscript, and its argument."""
    parts = _SYMBOL.fullmatch(shown)
    if not parts:
        return upright(shown), None
    base, subscript, argument = parts.groups()
    box = _base(base)
    return Scripts(box, upright(subscript)) if subscript else box, symbol(argument)[0] if argument else None


def _base(text: str) -> Box:
    parts = _LETTER.fullmatch(text)
    if not parts:
        return upright(text)
    tokens = Token("upright", parts["difference"]), Token("variable", parts["letter"]), Token("mark", parts["mark"])
    return row(*(token for token in tokens if token.text))


def with_comma(text: str) -> str:
    return _DECIMAL_POINT.sub(",", text)


def is_scientific(text: str) -> bool:
    return bool(_SCIENTIFIC.fullmatch(text.lstrip("-−")))


def number(text: str) -> Box:
    """`-2.005e-11` as −2.005·10⁻¹¹."""
    if text.startswith(("-", "−")):
        return Row((Token("sign", "−"), number(text[1:])))
    if parts := _SCIENTIFIC.fullmatch(text):
        power = Scripts(Token("number", "10"), above=number(parts[2] + parts[3]))
        return Row((Token("number", parts[1]), Token("upright", "·"), power))
    return Token("number", printable(text))


def unit(text: str) -> Box:
    """`N/(m·s^0.5·K)` or `N/mm²`, with its powers raised."""
    *pieces, last = _UNIT_POWER.split(text)
    powers = (
        Scripts(upright(base), above=number(power.translate(_LOWERED)))
        for base, power in zip(pieces[::2], pieces[1::2], strict=True)
    )
    return row(*powers, *([upright(last)] if last else []))
