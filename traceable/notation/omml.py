"""Office Math, as Word edits it and LibreOffice can read it."""

from html import escape

from traceable.notation.boxes import Box, Fence, Fraction, Linked, Result, Root, Row, Scripts, Stack, Token

_FONT = '<w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/>'
_SCRIPTS = {(True, False): "sSub", (False, True): "sSup", (True, True): "sSubSup"}
_NOTHING = Token("upright", "\N{ZERO WIDTH SPACE}")


def spell(box: Box, bold: bool = False) -> str:
    """The content of an `m:oMath`. It has no links: LibreOffice drops what a link in an equation holds."""

    def part(tag: str, inner: Box | None) -> str:
        return f"<m:{tag}>{spell(inner, bold)}</m:{tag}>" if inner else ""

    match box:
        case Token():
            return _run(box, bold)
        case Row(items):
            return "".join(spell(item, bold) for item in items)
        case Scripts(base, below, above):
            tag = _SCRIPTS[bool(below), bool(above)]
            return f"<m:{tag}>{part('e', base)}{part('sub', below)}{part('sup', above)}</m:{tag}>"
        case Fraction(numerator, denominator):
            return f"<m:f>{part('num', numerator)}{part('den', denominator)}</m:f>"
        case Stack(lines):
            return f"<m:eqArr>{''.join(part('e', opened(line)) for line in lines)}</m:eqArr>"
        case Root(radicand, degree):
            index = part("deg", degree) or '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>'
            return f"<m:rad>{index}{part('e', radicand)}</m:rad>"
        case Fence(opening, inner, closing):
            brackets = f'<m:dPr><m:begChr m:val="{opening}"/><m:endChr m:val="{closing}"/></m:dPr>'
            return f"<m:d>{brackets}{part('e', opened(inner))}</m:d>"
        case Linked(inner):
            return spell(inner, bold)
        case Result(inner):
            return spell(inner, bold=True)


def opened(box: Box) -> Box:
    """A line that begins with an operator gets an empty operand, without which LibreOffice shows an error."""
    first = box
    while isinstance(first, Row):
        first = first.items[0]
    return Row((_NOTHING, box)) if isinstance(first, Token) and first.kind in ("operator", "relation") else box


def _run(token: Token, bold: bool) -> str:
    text = {"space": "\N{THIN SPACE}"}.get(token.kind, token.text)
    is_figure = token.kind == "number" and text.replace(".", "").replace(",", "").isdigit()
    if is_figure or (token.kind in ("variable", "operator", "relation", "sign") and text != "^"):
        style, text = '<m:rPr><m:sty m:val="b"/></m:rPr>' * bold, {"·": "⋅", "−": "-"}.get(text, text)
    else:
        style = "<m:rPr><m:nor/></m:rPr>"  # literal text, which no program reads as a command
        text += "\N{THIN SPACE}" * (token.kind == "separator")
    look = f"<w:rPr>{_FONT}{'<w:b/>' * bold}</w:rPr>"
    return f'<m:r>{style}{look}<m:t xml:space="preserve">{escape(text, quote=False)}</m:t></m:r>'
