"""What some documents add to one that is laid out whole: each new plot, formula, sentence and row."""

import re
from dataclasses import replace

from writers.words import said

from traceable.algebra.tree import Name, Number
from traceable.notation.text import to_text
from traceable.report.content import Bullets, Equation, Figure, Heading, Link, Math, Paragraph, Step, Table

_NUMBER = re.compile(r"[\d.]+")


def anthology(whole, others):
    sieve, front, blocks = _Sieve(), [], []
    sieve.sifted((*whole.front, *whole.blocks))
    for content in others:
        front += sieve.sifted(content.front)
        blocks += sieve.sifted(content.blocks)
    return replace(whole, front=tuple(front), blocks=tuple(blocks), record="")


class _Sieve:
    """What differs from an earlier thing in its numbers alone passes only if it is longer, and so could overflow."""

    def __init__(self):
        self.longest = {}

    def sifted(self, blocks):
        return tuple(filter(None, map(self._novelty, blocks)))

    def _novelty(self, block):
        match block:
            case Step(body=body):
                return (body := self.sifted(body)) and replace(block, body=body)
            case Table(columns, rows):
                rows = tuple(row for row in rows if self._is_new(len(columns), *map(said, row.cells), telling=2))
                return rows and replace(block, rows=rows)
            case Equation(_, right):
                is_new = self._is_new(Equation, *map(to_text, (*right, block.left)))
            case Bullets(items):
                is_new = self._is_new(Bullets, " ".join(map(said, items)))
            case Paragraph(text):
                is_new = self._is_new(Paragraph, said(dict.fromkeys(filter(_is_wording, text))), said(text))
            case Figure(caption=caption):
                is_new = self._is_new(Figure, said(caption))
            case Heading(text=text):
                is_new = self._is_new(Heading, text)
        return is_new and block

    def _is_new(self, kind, *texts, telling=1):
        """The first texts tell what the thing is."""
        likeness, length = (kind, _NUMBER.sub("0", " ".join(texts[:telling]))), sum(map(len, texts))
        if length <= self.longest.get(likeness, -1):
            return False
        self.longest[likeness] = length
        return True


def _is_wording(part):
    """Unlike the symbols, values and links that a sentence lists."""
    return not isinstance(part.node, Name | Number) if isinstance(part, Math) else not isinstance(part, Link)
