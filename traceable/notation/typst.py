"""Typst's maths. It calls three functions that the document defines: `to(name, body)`, `result` and `nested`."""

import re
from collections.abc import Mapping

from traceable.notation.boxes import (
    Box,
    Fence,
    Fraction,
    Linked,
    Result,
    Root,
    Row,
    Scripts,
    Stack,
    Token,
    is_tall,
    within,
)

_SIGNS = {"·": "⋅", "/": r'class("binary", \/)', "^": r"\^", "′": "'", "*": "^*", "<": r"\<", ">": r"\>"}
_PLAIN_NUMBER = re.compile(r"\d+(\.\d+)?")


def string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def spell(box: Box, labels: Mapping[str, str]) -> str:
    """`labels` names the anchors that the document has; a link to any other is left out."""

    def of(box: Box) -> str:
        match box:
            case Token():
                return _token(box)
            case Row(items):
                return _joined(list(map(of, items)))
            case Scripts(base, below, above):
                scripts = (f", br: {of(below)}" if below else "") + (f", tr: {of(above)}" if above else "")
                return f"attach({of(base)}{scripts})"
            case Fraction(numerator, denominator):
                return f"frac({full_size(numerator)}, {full_size(denominator)})"
            case Stack(lines):
                rows = ", ".join(f"display({continued(line)})" for line in lines)
                return f"vec(delim: #none, gap: #0.6em, align: #left, {rows})"
            case Root(radicand, degree):
                return f"root({of(degree)}, {of(radicand)})" if degree else f"sqrt({of(radicand)})"
            case Fence(opening, inner, closing):
                return _fence(opening, of(inner) if opening else continued(inner), closing, is_tall(inner))
            case Linked(inner, anchor):
                return f'to(#"{labels[anchor]}", {of(inner)})' if anchor in labels else of(inner)
            case Result(inner):
                return f"result({of(inner)})"

    def continued(box: Box) -> str:
        """An operator at the start of a line is spaced as one between operands."""
        return f'""{of(box)}'

    def full_size(box: Box) -> str:
        if any(isinstance(part, Fraction) for part in within(box)):
            return f"nested({of(box)})"
        return f"display({of(box)})" if is_tall(box) else of(box)

    return of(box)


def _fence(opening: str, inner: str, closing: str, grows: bool) -> str:
    left, right = (f"\\{bracket}" if bracket else "" for bracket in (opening, closing))
    return f"lr({left}{inner}{right}{'' if grows else ', size: #1em'})"


def _token(token: Token) -> str:
    match token:
        case Token("variable", text):
            return f"italic({text})" if text.isupper() and not text.isascii() else text
        case Token("number", text) if _PLAIN_NUMBER.fullmatch(text):
            return text
        case Token("upright" | "prose" | "number", text):
            return f"upright({string(text)})" if len(text) == 1 else string(text)
        case Token("space"):
            return "thin"
        case Token("separator", text):
            return f"\\{text}"
        case Token("sign", text):
            return f'class("unary", {text})'
    return _SIGNS.get(token.text, token.text)


def _joined(parts: list[str]) -> str:
    """With no more spaces than keep names apart: beside a string, Typst prints them."""
    text = ""
    for part in parts:
        text += " " + part if text[-1:].isalpha() and part[:1].isalnum() else part
    return text
