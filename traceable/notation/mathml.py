"""MathML Core, for a page of HTML."""

import unicodedata
from functools import cache
from html import escape

from traceable.notation.boxes import Box, Fence, Fraction, Linked, Result, Root, Row, Scripts, Stack, Token, is_tall

_SCRIPTS = {(True, False): "msub", (False, True): "msup", (True, True): "msubsup"}


def spell(box: Box, link: str = "") -> str:
    """Always one element."""
    match box:
        case Token():
            return _token(box, link)
        case Row(items):
            return f"<mrow>{''.join(spell(item, link) for item in items)}</mrow>"
        case Scripts(base, below, above):
            tag = _SCRIPTS[bool(below), bool(above)]
            scripts = (spell(below, link) if below else "") + (spell(above) if above else "")
            return f"<{tag}>{spell(base, link)}{scripts}</{tag}>"
        case Fraction(numerator, denominator):
            return f"<mfrac>{spell(numerator)}{spell(denominator)}</mfrac>"
        case Stack(lines):
            rows = "".join(f"<mtr><mtd>{spell(line)}</mtd></mtr>" for line in lines)
            return f'<mtable displaystyle="true">{rows}</mtable>'
        case Root(radicand, degree):
            return f"<mroot>{spell(radicand)}{spell(degree)}</mroot>" if degree else f"<msqrt>{spell(radicand)}</msqrt>"
        case Fence(opening, inner, closing):
            # Chromium gives a bracket that may stretch the width of its largest size.
            start = "<mo>" if is_tall(inner) else '<mo stretchy="false">'
            left, right = (f"{start}{bracket}</mo>" if bracket else "" for bracket in (opening, closing))
            return f"<mrow>{left}{spell(inner)}{right}</mrow>"
        case Linked(inner, anchor):
            return spell(inner, anchor)
        case Result(inner):
            return f'<mrow class="result">{spell(inner)}</mrow>'


def _token(token: Token, link: str) -> str:
    text = escape(token.text, quote=False)
    if link:
        # Chromium follows no link on a MathML element, but one in HTML within a token.
        text = f'<a href="#{escape(link)}">{italic(text) if token.kind == "variable" else text}</a>'
    match token.kind:
        case "variable":
            return f"<mi>{text}</mi>"
        case "number":
            return f"<mn>{text}</mn>"
        case "upright" | "mark":
            return f"<mtext>{text}</mtext>"
        case "prose":
            return f"<mtext>{text.replace(' ', '&nbsp;')}</mtext>"
        case "space":
            return '<mspace width="0.2em"></mspace>'
        case "sign":
            return f'<mo form="prefix">{text}</mo>'
        case "operator" if text in "+−":
            return f'<mo form="infix">{text}</mo>'
    return f"<mo>{text}</mo>"


@cache
def italic(letter: str) -> str:
    """The letter from Unicode's italic alphabet, as a browser sets a bare `<mi>`."""
    name = unicodedata.name(letter[0], "").removeprefix("LATIN ").removeprefix("GREEK ").replace("LETTER ", "")
    try:
        return unicodedata.lookup(f"MATHEMATICAL ITALIC {name}")
    except KeyError:
        return {"h": "ℎ", "µ": "𝜇"}.get(letter, letter)
