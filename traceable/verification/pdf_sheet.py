"""Compares a PDF sheet with the same one written again: page by page, all that a viewer would draw."""

import logging
import re
import unicodedata
from collections.abc import Iterator
from difflib import SequenceMatcher
from io import BytesIO
from typing import Any

from pypdf import PageObject, PdfReader
from pypdf.generic import StreamObject

from traceable.errors import InputError
from traceable.verification.drawings import drawn_alike, pictures_alike
from traceable.verification.outcome import Discrepancy, Notes
from traceable.verification.redrawn import look_alike
from traceable.verification.rounding import alike
from traceable.verification.wording import excerpts

_MOST_PAGES_TOLD = 10
_NOT_DRAWN = {"/Parent", "/Annots", "/Contents", "/Length", "/Filter", "/DecodeParms", "/ProcSet", "/StructParents"}
_OTHER_LINES, _OTHER_MEANS = "other lines, colours, plots or positions", "other fonts, pictures or page settings"
_STEP = re.compile(r"\d+ [A-Z][a-z]+")
_STRING = re.compile(r"\((?:[^()\\]|\\.){0,2000}\)", re.DOTALL)


def differences(theirs: bytes, ours: bytes, notes: Notes) -> list[Discrepancy]:
    log = logging.getLogger("pypdf")
    level = log.level
    log.setLevel(logging.CRITICAL)
    try:
        return list(_Pages(theirs, ours, notes).compared())
    except Exception:  # a damaged file fails in pypdf with errors of any class
        raise InputError("The pages of the PDF file are damaged. Get the file again from its sender.") from None
    finally:
        log.setLevel(level)


def is_drawing(discrepancy: Discrepancy) -> bool:
    """Whether the page has the same text."""
    return discrepancy.found in (_OTHER_LINES, _OTHER_MEANS)


class _Pages:
    def __init__(self, theirs: bytes, ours: bytes, notes: Notes) -> None:
        self._files = theirs, ours
        self._notes = notes
        self._is_redrawn = False
        self._known: dict[tuple[int, int], bool] = {}  # the pages share their fonts

    def compared(self) -> Iterator[Discrepancy]:
        theirs, ours = (PdfReader(BytesIO(file)) for file in self._files)
        if len(theirs.pages) != len(ours.pages):
            yield Discrepancy("altered", "sheet", "length", f"{len(theirs.pages)} pages", f"{len(ours.pages)} pages")
        told = 0
        for number, (a, b) in enumerate(zip(theirs.pages, ours.pages, strict=False), 1):
            found = [*self._drawn(a, b, number), *self._annotations(a, f"page {number}")]
            yield from found
            if (told := told + bool(found)) == _MOST_PAGES_TOLD:
                self._notes.unchecked.append(f"The pages after page {number} were not compared, since so many differ.")
                break
        if self._is_redrawn:
            self._notes.unchecked.append(
                "The drawing of some pages was rewritten. They have the same text and look the same here, "
                "but how another viewer or a printer shows them is not checked."
            )

    def _drawn(self, theirs: PageObject, ours: PageObject, number: int) -> Iterator[Discrepancy]:
        a, b, place = _source(theirs), _source(ours), f"page {number}"
        same_means = self._same(theirs, ours)
        if same_means and (a == b or (drawn_alike(a, b) and _STRING.findall(a) == _STRING.findall(b))):
            return
        can_be_read = len(a) < 4 * len(b)
        if can_be_read and look_alike(*self._files, number - 1):
            self._is_redrawn = True
            return
        reworded = list(_lines(theirs.extract_text(), ours.extract_text(), place)) if can_be_read else []
        yield from reworded or [Discrepancy("altered", "sheet", place, _OTHER_LINES if same_means else _OTHER_MEANS)]

    def _annotations(self, page: PageObject, place: str) -> Iterator[Discrepancy]:
        """A sheet has links alone, which draw nothing."""
        for annotation in (each.get_object() for each in page.annotations or ()):
            kind = str(annotation.get("/Subtype", "")).lstrip("/")[:40]
            if kind == "Widget" and annotation.get_inherited("/FT") == "/Sig":
                self._signature(annotation, place)
            elif kind != "Link" or not _is_borderless(annotation) or "/AP" in annotation:
                text = str(annotation.get("/Contents", ""))[:200]
                yield Discrepancy("altered", "sheet", place, f"an annotation ({kind}) {text}".strip(), "nothing")

    def _signature(self, field: Any, place: str) -> None:
        left, bottom, right, top = map(float, field["/Rect"])
        if left == right or bottom == top:
            self._notes.remarks.append(f"An invisible signature field was added to {place}. It is not validated here.")
        else:
            self._notes.unchecked.append(
                f"A signature field was added to {place}. What it shows or covers is not checked."
            )

    def _same(self, theirs: Any, ours: Any) -> bool:
        """It follows our own objects, which are finite, wherever theirs may lead."""
        theirs, ours = theirs.get_object(), ours.get_object()
        if isinstance(ours, dict):
            if (pair := (id(theirs), id(ours))) not in self._known:
                self._known[pair] = isinstance(theirs, dict) and self._same_table(theirs, ours)
            return self._known[pair]
        if isinstance(ours, list):
            return isinstance(theirs, list) and len(theirs) == len(ours) and all(map(self._same, theirs, ours))
        return bool(theirs == ours) or alike(theirs, ours, 1e-5)

    def _same_table(self, theirs: dict[str, Any], ours: dict[str, Any]) -> bool:
        keys = ours.keys() - _NOT_DRAWN
        if theirs.keys() - _NOT_DRAWN != keys or not all(self._same(theirs[key], ours[key]) for key in keys):
            return False
        if not isinstance(theirs, StreamObject) or not isinstance(ours, StreamObject):
            return isinstance(theirs, StreamObject) == isinstance(ours, StreamObject)
        a, b = theirs.get_data(), ours.get_data()
        if ours.get("/Subtype") == "/Form":
            return drawn_alike(a.decode("latin-1"), b.decode("latin-1"))
        return a == b or (ours.get("/Subtype") == "/Image" and pictures_alike(a, b))


def _is_borderless(link: Any) -> bool:
    return bool(link["/BS"].get("/W") == 0 if "/BS" in link else link.get("/Border") == [0, 0, 0])


def _source(page: PageObject) -> str:
    contents = page.get_contents()
    return "" if contents is None else contents.get_data().decode("latin-1")


def _lines(theirs: str, ours: str, page: str) -> Iterator[Discrepancy]:
    a, b = (_upright(text).splitlines()[:1000] for text in (theirs, ours))
    for tag, i, i_end, j, j_end in SequenceMatcher(None, a, b, autojunk=False).get_opcodes():
        if tag != "equal":
            step = next((f", step {line[:60]}" for line in reversed(b[: j + 1]) if _STEP.match(line)), "")
            found, computed = " ".join(a[i:i_end]), " ".join(b[j:j_end])
            is_short = max(len(found), len(computed)) < 160 and found and computed
            yield Discrepancy(
                "altered", "sheet", page + step, *(found, computed) if is_short else excerpts(found, computed)
            )


def _upright(text: str) -> str:
    """Without the italic letters of mathematics, which few terminals have."""
    text = text.encode(errors="replace").decode()
    return "".join(unicodedata.normalize("NFKC", letter) if letter > "\uffff" else letter for letter in text)
