"""Plain text. A line of numbers reads as it would be typed into a calculator."""

from traceable.algebra.tree import Node
from traceable.notation.boxes import Box, Fence, Kind, Linked, Result, Row, Scripts, Token
from traceable.notation.walk import Walk


def to_text(node: Node, decimal_comma: bool = False) -> str:
    return spell(Walk(decimal_comma, linear=True).box(node))


def spell(box: Box) -> str:
    """Of a box from a linear walk."""
    match box:
        case Token():
            return _token(box.kind, box.text)
        case Row():
            return "".join([spell(item) for item in box.items])
        case Scripts(base, below, None) if below:
            return f"{spell(base)}_{spell(below)}"
        case Fence(opening, inner, closing):
            return opening + spell(inner) + closing
        case Linked(inner) | Result(inner):
            return spell(inner)
    raise TypeError(f"{box} cannot stand on one line")


def _token(kind: Kind, text: str) -> str:
    if kind == "relation" or (kind == "operator" and text in ("+", "−")):
        return f" {text.replace('−', '-')} "
    if kind in ("sign", "number"):
        return text.replace("−", "-")
    return f"{text} " if kind in ("separator", "integral") else text
