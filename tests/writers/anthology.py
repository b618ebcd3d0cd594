"""What some documents add to one that is laid out whole: each new plot, formula, sentence and row."""

import re
from dataclasses import replace

from writers.words import said

from traceable.algebra.tree import Name, Number
from traceable.notation.text import to_text
from traceable.report.content import Bullets, Equation, Figure, Heading, Link, Math, Paragraph, Step, Table

_NUMBER = re.compile(r"[\d.]+")
_LONG_WORD, _LONG_MATHS = 12, 24  # characters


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
        self.risks = set()

    def sifted(self, blocks):
        return tuple(filter(None, map(self._novelty, blocks)))

    def _novelty(self, block):
        match block:
            case Step(body=body):
                return (body := self.sifted(body)) and replace(block, body=body)
            case Table(columns, rows):
                rows = (row for row in rows if self._is_new(len(columns), *map(said, row.cells), telling=2))
                rows = tuple(row for row in rows if self._is_risky(len(columns), *row.cells))
                return rows and replace(block, rows=rows)
            case Equation(_, right):
                is_new = self._is_new(Equation, *map(to_text, (*right, block.left)))
            case Bullets(items):
                is_new = self._is_new(Bullets, " ".join(map(said, items)))
            case Paragraph(text):
                is_new = self._is_new(Paragraph, said(dict.fromkeys(filter(_is_wording, text))), said(text))
                is_new = is_new and self._is_risky(block.tone, text)
            case Figure(caption=caption):
                is_new = self._is_new(Figure, said(caption))
            case Heading(text=text):
                is_new = self._is_new(Heading, text)
        return is_new and block

    def _is_risky(self, kind, *texts):
        """Prose wraps. It tries something only with a new letter, a new long word, or maths that is not short."""
        risks = {kind}
        for place, text in enumerate(texts):
            maths = (to_text(part.node) for part in text if isinstance(part, Math))
            unbroken = (*said(text).split(), *(each for each in maths if len(each) >= _LONG_MATHS))
            risks |= {(kind, place, _NUMBER.sub("0", each)) for each in unbroken if len(each) >= _LONG_WORD}
            risks |= set(said(text))
        is_risky = not risks <= self.risks
        self.risks |= risks
        return is_risky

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
