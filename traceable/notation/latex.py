r"""LaTeX for MathJax and KaTeX.

It is meant to stand in Markdown, which takes `\,` and `\\` for its own escapes, `*` and `}_{` for emphasis and
`|` for a table's rule. So commands are spelled in letters wherever LaTeX has such a spelling.
"""

import re
import unicodedata

from traceable.notation.boxes import Box, Fence, Fraction, Linked, Result, Root, Row, Scripts, Stack, Token, within
from traceable.notation.lines import Layout

_GREEK = {
    letter: "\\" + unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
    for letter in "αβγδζηθικλμνξπρστυχψω"
}
_GREEK |= {letter: "\\" + _GREEK[letter.lower()][1:].title() for letter in "ΓΔΘΛΞΠΣΨΩ"}
_COMMANDS = _GREEK | {
    "ε": r"\varepsilon", "φ": r"\varphi", "Φ": r"\Phi", "ϑ": r"\vartheta", "µ": r"\mu",
    "−": "-", "·": r"\cdot", "<": r"\lt", ">": r"\gt", "≤": r"\le", "≥": r"\ge", "≠": r"\ne", "∫": r"\int",
    "°": r"{}^{\circ}", "′": r"{}^{\prime}", "*": r"\ast", "|": r"\vert", "[": r"\lbrack", "]": r"\rbrack",
    "{": r"\lbrace", "}": r"\rbrace", "\\": r"\backslash", "^": r"\wedge", "~": r"\sim", "`": r"\grave{}",
    "_": r"\underline{\enspace}", "$": r"\$", "%": r"\%", "#": r"\#", "&": r"\&",
}  # fmt: skip
_SPECIAL = re.compile(f"([{re.escape(''.join(_COMMANDS))}])")
_ENDS_IN_COMMAND = re.compile(r"\\[A-Za-z]+$")


def display(layout: Layout) -> str:
    lines = [r"\qquad " * indent + ("{}" if indent else "") + spell(box) for box, indent in layout.lines]
    if len(lines) == 1 and not layout.left:
        return lines[0]
    left = spell(layout.left) + " " if layout.left else ""
    return "\\begin{aligned}\n" + left + " \\cr\n".join(f"& {line}" for line in lines) + "\n\\end{aligned}"


def spell(box: Box) -> str:
    match box:
        case Token():
            return _token(box)
        case Row(items):
            return _joined(*map(spell, items))
        case Scripts(base, below, above):
            text = spell(base)
            if not isinstance(base, Fence) and ("^" in text or "_" in text):
                text = f"{{{text}}}"
            if below:
                text += ("_" if text[-1:].isalnum() else " _ ") + f"{{{spell(below)}}}"
            return f"{text}^{{{spell(above)}}}" if above else text
        case Fraction(numerator, denominator):
            return rf"\frac{{{_full_size(numerator)}}}{{{_full_size(denominator)}}}"
        case Stack(lines):
            return r"\begin{gathered}" + r" \cr ".join("{}" + spell(line) for line in lines) + r"\end{gathered}"
        case Root(radicand, degree):
            return r"\sqrt" + (f"[{spell(degree)}]" if degree else "") + f"{{{spell(radicand)}}}"
        case Fence(opening, inner, closing):
            left, right = (_COMMANDS.get(bracket, bracket or ".") for bracket in (opening, closing))
            return _joined(rf"\left{left}", "" if opening else "{}", spell(inner), rf"\right{right}")
        case Linked(inner):
            return spell(inner)
        case Result(inner):
            return rf"\boxed{{{spell(inner)}}}"


def _token(token: Token) -> str:
    match token:
        case Token("space"):
            return r"\thinspace"
        case Token("number", text) if not _SPECIAL.search(text):
            return text.replace(",", "{,}")
        case Token("mark", "*"):
            return r"{}^{\ast}"
        case Token("operator" | "relation", text):
            return f" {_COMMANDS.get(text, text)} "
        case Token("upright" | "prose" | "number", text):
            return _joined(*map(_upright, filter(None, _SPECIAL.split(text))))
    return _COMMANDS.get(token.text, token.text)


def _upright(text: str) -> str:
    if text in _COMMANDS:
        return _COMMANDS[text] if text.isalpha() or text == "°" else f"{{{_COMMANDS[text]}}}"
    return rf"\mathrm{{{text}}}" if re.fullmatch("[A-Za-z0-9,/()]+", text) else rf"\text{{{text}}}"


def _full_size(box: Box) -> str:
    return (r"\displaystyle " if any(isinstance(part, Fraction) for part in within(box)) else "") + spell(box)


def _joined(*parts: str) -> str:
    text = ""
    for part in parts:
        text += " " + part if part[:1].isalnum() and _ENDS_IN_COMMAND.search(text[-20:]) else part
    return text
