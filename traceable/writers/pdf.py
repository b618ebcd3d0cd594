"""PDF/A-3b, set by Typst."""

from __future__ import annotations

import math
import re
import warnings
from pathlib import Path
from tempfile import TemporaryDirectory

import typst
from markupsafe import Markup

from traceable.errors import InputError
from traceable.files.output import refusing
from traceable.notation.atoms import printable
from traceable.notation.boxes import Box, Row, is_tall, text_width, width
from traceable.notation.lines import INDENT, Layout
from traceable.notation.spans import Span
from traceable.notation.typst import spell, string
from traceable.report.content import Chart, Content, Equation, Step
from traceable.writers.charts import FONT, draw
from traceable.writers.embedded import ATTACHMENT
from traceable.writers.options import Options
from traceable.writers.page import POINTS_PER_MM, Anchors
from traceable.writers.tables import LONGEST_WORD, extent
from traceable.writers.templating import Filled, Filters
from traceable.writers.writer import Writer

_MOST_KEPT = 6  # lines of an equation that stay on one page
_BRIEF_GAPS = 2.5  # ems, between title, equation and citation
_MAIN = "sheet.typ"
_NO_GLYPH = re.compile(r"the text `?(\".*\")`? (?:could not be displayed|contains)")
_NO_FAMILY = re.compile("unknown font family: (.+)")
_LONG_WORD = re.compile("([!-~\xa1-\u052f]{12,})")  # other scripts have their own places to break
_LINK = re.compile(rb"/A\s*<<[^<>]*?/URI\s*\(#(a\d+)\)\s*>>")
_DATE = 946_684_800  # PDF/A asks for a date, and the same case must give the same bytes: 1 January 2000


def write(content: Content, options: Options) -> bytes:
    writer = _PdfWriter(content, options)
    if writer.logo:
        writer.files[writer.logo.name] = writer.logo.data
    if content.record:
        writer.files[ATTACHMENT] = content.record.encode(errors="backslashreplace")
    filters: Filters = {"chart": writer.chart, "brief": writer.brief, "string": _string, "target": writer.target}
    templates = writer.templates(filters, record=ATTACHMENT if content.record else "")
    source = templates.fill("sheet.typ.j2")
    with refusing("A temporary file for the PDF"), TemporaryDirectory() as folder:
        for name, data in (writer.files | {_MAIN: source.text.encode()}).items():
            Path(folder, name).write_bytes(data)
        fonts = [str(Path(options.templates, "fonts"))] if options.templates else []
        return _linked(_compile(Path(folder), source, fonts))


def _compile(folder: Path, source: Filled, fonts: list[str], system_fonts: bool = False) -> bytes:
    """Without the machine's fonts if the others will do, so that the bytes do not depend on the machine."""
    try:
        pdf, complaints = typst.compile_with_warnings(
            str(folder / _MAIN),
            root=str(folder),
            font_paths=fonts,
            ignore_system_fonts=not system_fonts,
            pdf_standards=["a-3b"],
            timestamp=_DATE,
            pdf_tags=False,
        )
    except typst.TypstError as error:
        if missing := _NO_GLYPH.search(error.message):
            if not system_fonts:
                return _compile(folder, source, fonts, system_fonts=True)
            raise _no_font(missing[1]) from None
        if not source.origins:
            raise
        places = (source.origin(int(line)) for line in re.findall(rf"{_MAIN}:(\d+):", error.diagnostic))
        place = next(filter(None, places), next(iter(source.origins.values())))
        raise InputError(f"{place}: {error.message}; correct the template or remove it") from None
    unknown = (found[1] for each in complaints if (found := _NO_FAMILY.match(each.message)))
    for family in dict.fromkeys(unknown) if fonts else ():
        warnings.warn(
            f'PDF: the templates name the font "{family}", which is not in {fonts[0]}, so another one stands in. '
            "Copy its .ttf or .otf files there.",
            stacklevel=1,
        )
    return pdf


def _linked(pdf: bytes) -> bytes:
    """Turns each link to the address `#name` into one to the destination of that name, and moves no byte.

    Given links to its own labels, Typst sets every equation twice, and takes half as long again.
    """
    return _LINK.sub(lambda link: (b"/Dest(%s)" % link[1]).ljust(len(link[0])), pdf)


def _no_font(quoted: str) -> InputError:
    return InputError(
        f"PDF: no font on this machine can print {quoted}; install one that can, such as Noto Sans for that script, "
        "change the text, or write HTML or Word"
    )


def _string(text: str) -> Markup:
    return Markup(string(printable(text)))


class _PdfWriter(Writer):
    format = "pdf"
    is_compiled = True
    table_size = 9
    table_stretch = 1.02

    def __init__(self, content: Content, options: Options) -> None:
        super().__init__(content, options)
        self.anchors = Anchors(content)
        self.files: dict[str, bytes] = {}

    def escape(self, text: str) -> str:
        """As string literals, in which nothing is markup. Typst would let a very long word run off the page."""
        pieces = enumerate(_LONG_WORD.split(text))
        calls = (("breakable" if n % 2 and text_width(piece) > LONGEST_WORD else "", piece) for n, piece in pieces)
        return "".join(f"#{function}({string(piece)});" for function, piece in calls if piece)

    def span(self, span: Span) -> str:
        text = self.escape(span.text)
        if span.level:
            text = f"#{'super' if span.level == 'sup' else 'sub'}[{text}];"
        name = self.anchors.names.get(span.link)
        return f'#reference("{name}")[{text}];' if name else text

    def strong(self, text: str) -> str:
        return f"#strong[{self.escape(text)}];"

    def code(self, text: str) -> str:
        return f"#typed[{self.escape(text)}];"

    def maths(self, box: Box) -> str:
        maths = spell(box, self.anchors.names)
        if is_tall(box):
            return f"#tall[$display({maths})$];"
        # The pieces are cut to the line already, and Typst would break them again after any operator.
        return f'#box[$""{maths}$];' if isinstance(box, Row) else f"${maths}$"

    def display(self, layout: Layout, room: float) -> str:
        left = spell(layout.left, self.anchors.names) if layout.left else ""
        lines = [
            "quad " * INDENT * indent + '""' * bool(indent) + spell(box, self.anchors.names)
            for box, indent in layout.lines
        ]
        body = f"$ {left}&" + " \\ &".join(lines) + " $" if len(lines) > 1 or left else f"$ {lines[0]} $"
        longest = max(
            INDENT * indent + width(Row((layout.left, box)) if layout.left else box) for box, indent in layout.lines
        )
        # Measuring is slow, so only a line that comes near the margin is checked against it.
        if longest * self.maths_size > 0.85 * room * POINTS_PER_MM:
            body = f"#fitted({body})"
        return f"#block(spacing: 2.2mm, breakable: false)[{body}]" if 1 < len(lines) <= _MOST_KEPT else body

    def brief(self, step: Step) -> Markup:
        """The step's equation, if that is all of it and there is room for it on the line of the title."""
        match step.body:
            case (Equation(left, right, is_result),):
                layout = self.setter.equation(left, right, is_result, math.inf)
                box, ems = layout.lines[0].box, self.page.wide(step) * POINTS_PER_MM / self.maths_size
                taken = extent(step.title).whole + 0.85 * text_width("  ".join(step.citation)) + _BRIEF_GAPS
                if not is_tall(box) and taken + width(box) <= ems:
                    return Markup(self.maths(box))
        return Markup()

    def target(self, anchor: str) -> Markup:
        """The label that marks the anchor's place."""
        name = self.anchors.place(anchor)
        return Markup(f"<{name}>" if name else "")

    def chart(self, chart: Chart) -> Markup:
        name = f"chart-{len(self.files)}.svg"
        self.files[name] = draw(chart, self.options.decimal_comma, FONT).encode()
        return _string(name)
