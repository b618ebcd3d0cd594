"""Maths that needs no typesetting, as runs of ordinary text: a symbol, a number with its unit, a short condition."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from traceable.notation.boxes import Box, Fence, Fraction, Linked, Result, Root, Row, Scripts, Token, within

Level = Literal["", "sub", "sup"]
_NO_BREAK = "\N{NO-BREAK SPACE}"


class Span(NamedTuple):
    text: str
    italic: bool = False
    level: Level = ""
    link: str = ""


def is_flat(box: Box) -> bool:
    """Whether it has no fraction, no root, and no script on a script or over another."""
    for part in within(box):
        match part:
            case Fraction() | Root():
                return False
            case Scripts(_, below, above):
                script = below or above
                if not script or (below and above) or any(isinstance(each, Scripts) for each in within(script)):
                    return False
    return True


def spans(box: Box) -> list[Span]:
    """Of a flat box. Neighbours of one style are joined."""
    joined: list[Span] = []
    for span in _spans(box, "", ""):
        if joined and joined[-1][1:] == span[1:]:
            joined[-1] = Span(joined[-1].text + span.text, *span[1:])
        else:
            joined.append(span)
    return joined


def _spans(box: Box, level: Level, link: str) -> Iterator[Span]:
    match box:
        case Token(kind, text):
            if kind == "space":
                text = _NO_BREAK
            elif kind in ("operator", "relation") and not level:
                text = f" {text}{_NO_BREAK}"
            elif kind == "separator":
                text += " "
            yield Span(text, kind == "variable", level, link)
        case Row(items):
            for item in items:
                yield from _spans(item, level, link)
        case Scripts(base, below, above):
            yield from _spans(base, level, link)
            yield from _spans(below, "sub", link) if below else ()
            yield from _spans(above, "sup", "") if above else ()
        case Fence(opening, inner, closing):
            yield from _spans(Row((Token("upright", opening), inner, Token("upright", closing))), level, link)
        case Linked(inner, anchor):
            yield from _spans(inner, level, anchor)
        case Result(inner):
            yield from _spans(inner, level, link)
