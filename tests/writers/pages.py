"""What stands where on the pages of a PDF, as Poppler reads it."""

import re
import shutil
import subprocess
import unicodedata
from functools import cache
from itertools import combinations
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


class Page(NamedTuple):
    size: tuple[float, float]
    words: list[Word]

    @property
    def text(self):
        return " ".join(word.text for word in self.words)

    def between(self, top, bottom):
        return Page(self.size, [word for word in self.words if top <= (word.top + word.bottom) / 2 < bottom])

    def column(self, left, right):
        """The words between these edges, line by line."""
        words = [word for word in self.body.words if left <= word.left and word.right <= right]
        return " ".join(word.text for word in sorted(words, key=lambda word: (round(word.bottom), word.left)))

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
        words = [each for each in page.words if sum(map(str.isalnum, each.text)) > 2]
        found += [(number, a, b) for a, b in combinations(words, 2) if _collide(a, b)]
    return found


def _collide(a, b):
    """Their boxes are higher than their letters, so a script may reach into that of its base."""
    if min(a.right, b.right) - max(a.left, b.left) < 1.5:
        return False
    return abs(a.top + a.bottom - b.top - b.bottom) / 2 < 1.5
