"""Plain text. A line of numbers reads as it would be typed into a calculator."""

from traceable.algebra.tree import Node
from traceable.notation.boxes import Box, Fence, Linked, Result, Row, Scripts, Token
from traceable.notation.walk import Walk


def to_text(node: Node, decimal_comma: bool = False) -> str:
    return spell(Walk(decimal_comma, linear=True).box(node))


def spell(box: Box) -> str:
    """Of a box from a linear walk."""
    match box:
        case Token("operator", "+" | "−" as text) | Token("relation", text):
            return f" {text.replace('−', '-')} "
        case Token("sign" | "number", text):
            return text.replace("−", "-")
        case Token("separator" | "integral", text):
            return f"{text} "
        case Token(_, text):
            return text
        case Row(items):
            return "".join(map(spell, items))
        case Scripts(base, below, None) if below:
            return f"{spell(base)}_{spell(below)}"
        case Fence(opening, inner, closing):
            return opening + spell(inner) + closing
        case Linked(inner) | Result(inner):
            return spell(inner)
    raise TypeError(f"{box} cannot stand on one line")
