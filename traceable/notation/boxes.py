"""The few shapes that printed maths is made of, and their estimated widths."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Literal, TypeAlias

Kind: TypeAlias = Literal[
    "variable",  # one italic letter
    "upright",  # a word, a subscript, a unit, the name of a function
    "number",
    "mark",  # the prime or the star of a variable
    "sign",  # a leading minus
    "integral",
    "space",  # a thin one, before a unit or an argument
    "operator",  # a line may break before these three
    "relation",
    "prose",  # "and", "given": set with the spaces that it holds
    "separator",  # a line may break after it
]


@dataclass(frozen=True, slots=True)
class Token:
    kind: Kind
    text: str


@dataclass(frozen=True, slots=True)
class Row:
    items: tuple[Box, ...]
    widths: dict[float, float] = field(default_factory=dict, init=False, repr=False, compare=False)  # as measured


@dataclass(frozen=True, slots=True)
class Scripts:
    base: Box
    below: Box | None = None
    above: Box | None = None


@dataclass(frozen=True, slots=True)
class Fraction:
    numerator: Box
    denominator: Box


@dataclass(frozen=True, slots=True)
class Stack:
    """The lines of a numerator or a denominator that is too wide for one."""

    lines: tuple[Box, ...]


@dataclass(frozen=True, slots=True)
class Root:
    radicand: Box
    degree: Box | None = None


@dataclass(frozen=True, slots=True)
class Fence:
    """Brackets that grow with what they hold. One of the two is empty where a line breaks between them."""

    opening: str
    inner: Box
    closing: str


@dataclass(frozen=True, slots=True)
class Linked:
    inner: Box
    anchor: str


@dataclass(frozen=True, slots=True)
class Result:
    """A value that stands out."""

    inner: Box


Box: TypeAlias = Token | Row | Scripts | Fraction | Stack | Root | Fence | Linked | Result

SPACE = Token("space", " ")
EQUALS = Token("relation", "=")
SCRIPT_SIZE = 0.73


def row(*items: Box) -> Box:
    return items[0] if len(items) == 1 else Row(items)


def within(box: Box) -> Iterator[Box]:
    """The box and all that it holds."""
    yield box
    parts: tuple[Box | None, ...] = ()
    match box:
        case Row(items) | Stack(items):
            parts = items
        case Scripts(base, below, above):
            parts = (base, below, above)
        case Fraction(first, second) | Root(first, second):
            parts = (first, second)
        case Fence(inner=inner) | Linked(inner) | Result(inner):
            parts = (inner,)
    for part in filter(None, parts):
        yield from within(part)


def is_tall(box: Box) -> bool:
    return any(isinstance(part, Fraction | Root) for part in within(box))


def width(box: Box, figures: float = 1) -> float:
    """In ems, of a Times or Computer Modern face. It errs on the wide side. `figures` stretches the numbers."""
    match box:
        case Token("number", text):
            return figures * text_width(text)
        case Token(kind, text):
            return _FIXED_WIDTHS.get(text if kind == "operator" else kind) or text_width(text) + _PADDING.get(kind, 0)
        case Row(items):
            if figures not in box.widths:
                box.widths[figures] = sum([width(item, figures) for item in items])
            return box.widths[figures]
        case Scripts(base, below, above):
            scripts = max(width(script, figures) for script in (below, above) if script)
            return width(base, figures) + SCRIPT_SIZE * scripts + 0.06
        case Fraction(numerator, denominator):
            return max(width(numerator, figures), width(denominator, figures)) + 0.3
        case Stack(lines):
            return max(width(line, figures) for line in lines)
        case Root(radicand, degree):
            return width(radicand, figures) + (1.25 if degree else 1.1)
        case Fence(opening, inner, closing):
            return width(inner, figures) + len(opening + closing) * (0.75 if is_tall(inner) else 0.45)
        case Linked(inner):
            return width(inner, figures)
        case Result(inner):
            return 1.15 * width(inner, figures)


_FIXED_WIDTHS = {"·": 0.73, "/": 0.95, "^": 0.95, "+": 1.23, "−": 1.23, "relation": 1.34, "sign": 0.78, "space": 0.2}
_PADDING = {"variable": 0.08, "integral": 0.5, "separator": 0.2}
_LETTER_WIDTHS = {
    letter: size
    for letters, size in ((" .,:;'′ijlI|!", 0.3), ("frt()[]-·°", 0.39), ("mwMW%@", 0.9), ("−+=<>±×", 0.78))
    for letter in letters
}


@lru_cache(maxsize=4096)
def text_width(text: str) -> float:
    return sum(map(_letter_width, text))


@cache
def _letter_width(letter: str) -> float:
    if letter in _LETTER_WIDTHS:
        return _LETTER_WIDTHS[letter]
    if unicodedata.east_asian_width(letter) in "WF":
        return 1
    return 0.76 if letter.isupper() else 0.5 if letter.isdigit() else 0.53
