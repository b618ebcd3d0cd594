"""Markdown with LaTeX maths, for GitHub and Jupyter."""

from __future__ import annotations

import re
from urllib.parse import quote

from markupsafe import Markup

from traceable.notation import latex
from traceable.notation.boxes import Box
from traceable.notation.lines import Layout
from traceable.notation.spans import Span
from traceable.report.content import Content
from traceable.writers.options import Options
from traceable.writers.writer import Writer

# Markup anywhere; an underscore that is not within a word; and what begins a list or a rule at the start of a line.
_MARKUP = re.compile(r"[\\`*\[\]|~#]|(?<![^\W_])_|_(?![^\W_])|^[-+=]|(?<=\d)[.)](?= |$)")
# Maths is looked for after escapes are read, but never across an element.
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "$": "<span>\\$</span>"})


def write(content: Content, options: Options) -> bytes:
    templates = _MarkdownWriter(content, options).templates({"anchor": lambda anchor: Markup(quote(anchor, safe=""))})
    return (re.sub(r"\n{3,}", "\n\n", templates.fill("sheet.md.j2").text).strip() + "\n").encode()


class _MarkdownWriter(Writer):
    format = "md"

    def escape(self, text: str) -> str:
        return _MARKUP.sub(r"\\\g<0>", text).translate(_ENTITIES)

    def span(self, span: Span) -> str:
        text = self.escape(span.text)
        if span.level:
            text = f"<{span.level}>{text}</{span.level}>"
        return f"[{text}](#{quote(span.link, safe='')})" if span.link else text

    def strong(self, text: str) -> str:
        escaped = self.escape(text)
        return f"**{escaped}**" if text[:1].isalnum() and text[-1:].isalnum() else f"<b>{escaped}</b>"

    def code(self, text: str) -> str:
        return f"<code>{self.escape(text)}</code>" if re.search(r"[`|$]|^ | $|^$", text) else f"`{text}`"

    def maths(self, box: Box) -> str:
        return f"${latex.spell(box).strip()}$"

    def display(self, layout: Layout, room: float) -> str:
        return f"$$\n{latex.display(layout).strip()}\n$$"
