"""One HTML file that needs no network and no script."""

from __future__ import annotations

import html
import re
from base64 import b64encode

from markupsafe import Markup

from traceable.notation import mathml
from traceable.notation.atoms import printable
from traceable.notation.boxes import Box
from traceable.notation.lines import Layout
from traceable.notation.spans import Span
from traceable.report.content import Chart, Content, Text
from traceable.writers.charts import draw
from traceable.writers.embedded import record_element
from traceable.writers.maths_font import maths_font
from traceable.writers.options import Options
from traceable.writers.writer import Writer

_PUNCTUATED = re.compile(r"<math>(?:[^<]|<(?!/math>))*+</math>[,.;:]")


def write(content: Content, options: Options) -> bytes:
    writer = HtmlWriter(content, options)
    templates = writer.templates(
        {"chart": writer.chart, "css_string": _css_string},
        record=Markup(record_element(content.record)),
        maths_font=writer.font,
    )
    return templates.fill("sheet.html.j2").text.encode(errors="backslashreplace")


class HtmlWriter(Writer):
    format = "html"

    def __init__(self, content: Content, options: Options) -> None:
        super().__init__(content, options)
        self._letters: set[str] = set()
        self._bold_letters: set[str] = set()

    def escape(self, text: str) -> str:
        return html.escape(text)

    def span(self, span: Span) -> str:
        text = html.escape(span.text)
        if span.level:
            text = f"<{span.level}>{text}</{span.level}>"
        return f'<a href="#{html.escape(span.link)}">{text}</a>' if span.link else text

    def strong(self, text: str) -> str:
        return f"<strong>{html.escape(text)}</strong>"

    def code(self, text: str) -> str:
        return f"<code>{html.escape(text)}</code>"

    def maths(self, box: Box, css_class: str = "") -> str:
        element = mathml.spell(box)
        self._letters.update(element)
        self._bold_letters.update(re.sub("<[^>]*>", "", element.partition('class="result"')[2]))
        return f'<math class="{css_class}">{element}</math>' if css_class else f"<math>{element}</math>"

    def inline(self, text: Text | str, room: float = 0, size: float = 0) -> Markup:
        """A browser would break the line between maths and the punctuation after it."""
        source = str(super().inline(text, room, size))
        return Markup(_PUNCTUATED.sub(r'<span class="held">\g<0></span>', source))

    def display(self, layout: Layout, room: float) -> str:
        left = self.maths(layout.left, "left") if layout.left else ""
        return left + "".join(self.maths(box, f"indent-{indent}" if indent else "") for box, indent in layout.lines)

    def chart(self, chart: Chart) -> Markup:
        return Markup(draw(chart, self.options.decimal_comma))

    def font(self, bold: bool = False) -> Markup:
        """A URL that holds a font for the maths which has been set so far."""
        font = maths_font(self._bold_letters if bold else self._letters, bold)
        return Markup(f"data:font/woff;base64,{b64encode(font).decode()}")


def _css_string(text: str) -> Markup:
    return Markup('"' + re.sub(r"[^\w .,:/-]", lambda found: f"\\{ord(found[0]):06x} ", printable(text)) + '"')
