"""What stands where on the pages of a PDF, as Poppler reads it."""

import re
import shutil
import subprocess
import unicodedata
from functools import cache
from typing import NamedTuple

import pytest
from lxml import etree

MM = 72 / 25.4
A4, LETTER = (210, 297), (215.9, 279.4)


class Word(NamedTuple):
    """In millimetres from the top left."""

    text: str
    left: float
    top: float
    right: float
    bottom: float

    @property
    def middle(self):
        return (self.top + self.bottom) / 2


class Page(NamedTuple):
    size: tuple[float, float]
    words: list[Word]

    @property
    def text(self):
        return " ".join(word.text for word in self.words)

    def between(self, top, bottom):
        return Page(self.size, [word for word in self.words if top <= word.middle < bottom])

    def column(self, left, right):
        """The words between these edges, line by line."""
        words = [word for word in self.body.words if left <= word.left and word.right <= right]
        return " ".join(word.text for word in sorted(words, key=lambda word: (round(word.bottom), word.left)))

    def flush_right(self, edge):
        """The lines that end at this edge."""
        words = sorted(self.body.words, key=lambda word: word.left)
        levels = sorted(word.middle for word in words if abs(word.right - edge) < 0.5)
        return " ".join(word.text for level in levels for word in words if abs(word.middle - level) < 0.3)

    @property
    def body(self):
        return self.between(15, self.size[1] - 16)

    @property
    def footer(self):
        return self.between(self.size[1] - 16, self.size[1])


@cache
def read(pdf):
    if not shutil.which("pdftotext"):
        pytest.skip("needs pdftotext, of Poppler's utilities")
    found = subprocess.run(["pdftotext", "-bbox", "-", "-"], input=pdf, capture_output=True, check=True).stdout
    pages = etree.fromstring(found, etree.XMLParser(recover=True)).iter("{*}page")
    return [Page(_millimetres(page, "width", "height"), list(map(_word, page))) for page in pages]


def _word(element):
    return Word(element.text or "", *_millimetres(element, "xMin", "yMin", "xMax", "yMax"))


def _millimetres(element, *names):
    return tuple(round(float(element.get(name)) / MM, 1) for name in names)


def squeezed(text):
    """Without spaces, which depend on the layout, and with the letters of maths as ordinary ones."""
    return re.sub(r"[\s\N{ZERO WIDTH SPACE}]", "", unicodedata.normalize("NFKC", text))


def text(pdf):
    return squeezed("".join(page.body.text for page in read(pdf)))


def faults(pdf):
    """Words outside the text area of 178 mm, and words that are printed over one another."""
    found = []
    for number, page in enumerate(read(pdf), 1):
        found += [(number, each) for each in page.words if each.left < 18 or each.right > 198]
        if not re.fullmatch(rf"(.* )?page {number} of {len(read(pdf))}", page.footer.text):
            found.append((number, page.footer.text))
        found += [(number, *pair) for pair in _collisions(page)]
    return found


def _collisions(page):
    """Boxes are higher than their letters, so only words at much the same height count."""
    above = []
    for word in sorted(page.words, key=lambda each: each.middle):
        if sum(map(str.isalnum, word.text)) > 2:
            above = [each for each in above if word.middle - each.middle < 1.5]
            yield from ((each, word) for each in above if min(each.right, word.right) - max(each.left, word.left) > 1.5)
            above.append(word)
