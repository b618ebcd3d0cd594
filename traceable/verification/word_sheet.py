"""Compares a Word sheet with the same one written again.

A program that saves it again rewrites all of its markup. What can then be compared is the text, the equations and the
pictures, and not how they are set.
"""

import posixpath
import re
import unicodedata
import zipfile
from collections.abc import Iterator
from difflib import SequenceMatcher
from io import BytesIO
from itertools import zip_longest
from typing import NamedTuple
from xml.etree.ElementTree import Element, fromstring

from traceable.errors import InputError
from traceable.verification.drawings import files_pictured_alike
from traceable.verification.outcome import Discrepancy, Notes
from traceable.verification.wording import excerpts

_W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_EMBED = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}embed"
_BESIDE_THE_BODY = re.compile(r"word/(header|footer|footnotes|endnotes|comments)\d*\.xml")
_PAGE_FIELD = re.compile(r"\s*(PAGE|NUMPAGES|PAGEREF)\b")
_ENCLOSING = {f"{_M}num": ("(", ")/"), f"{_M}den": ("(", ")"), f"{_M}sup": ("^(", ")"), f"{_M}sub": ("_(", ")")}
_ENCLOSING |= {f"{_M}rad": ("√(", ")"), f"{_W}del": ("[deleted: ", "]"), f"{_W}ins": ("[inserted: ", "]")}
_STANDING_FOR = {f"{_W}tab": " ", f"{_W}br": " ", f"{_W}noBreakHyphen": "-", f"{_W}sym": "[symbol]"}
_STANDING_FOR |= {f"{_W}drawing": "[picture]", f"{_W}pict": "[shape]", f"{_W}object": "[object]"}
_STANDING_FOR |= {f"{_W}altChunk": "[inserted file]", f"{_W}pPr": ""}
_ALIKE = str.maketrans("−∙⋅∣", "-··|", "\u200b\u2061\u2062")  # as programs respell them
_SIGNED_NUMERATOR = re.compile(r"\(-((?:[^()+-]|\([^()]*\))*)\)/")  # LibreOffice moves the sign of a fraction there
_OTHER_PICTURE = "another picture"


class _Paragraph(NamedTuple):
    text: str
    place: str

    @property
    def letters(self) -> str:
        return "".join(self.text.split())


def differences(theirs: bytes, ours: bytes, notes: Notes) -> list[Discrepancy]:
    try:
        return list(_compared(_parts(theirs), _parts(ours), notes))
    except Exception:  # a damaged file makes zipfile and the XML parser raise almost anything
        raise InputError("The text of the Word file is damaged. Get the file again from its sender.") from None


def is_drawing(discrepancy: Discrepancy) -> bool:
    return discrepancy.found == _OTHER_PICTURE


def _parts(data: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(BytesIO(data)) as package:
        return {name: package.read(name) for name in package.namelist() if not name.endswith("/")}


def _compared(theirs: dict[str, bytes], ours: dict[str, bytes], notes: Notes) -> Iterator[Discrepancy]:
    changed = {name for name in theirs | ours if theirs.get(name) != ours.get(name)}
    if any(not name.startswith(("customXml/", "docProps/", "word/media/")) for name in changed):
        notes.unchecked.append(
            "The Word file was saved again by another program. Its text, equations and pictures were compared, but "
            "not its formatting, which can hide or move them."
        )
        yield from _reworded(_body(theirs), _body(ours))
        yield from _reworded(_margins(theirs), _margins(ours))
    for number, (a, b) in enumerate(zip(_pictures(theirs), _pictures(ours), strict=False), 1):
        if a != b and not files_pictured_alike(a, b):
            yield Discrepancy("altered", "sheet", f"picture {number}", _OTHER_PICTURE)


def _reworded(theirs: list[_Paragraph], ours: list[_Paragraph]) -> Iterator[Discrepancy]:
    if len(theirs) > 2 * len(ours) + 100:
        yield Discrepancy("altered", "sheet", "length", f"{len(theirs)} paragraphs", str(len(ours)))
        return
    matcher = SequenceMatcher(None, [each.letters for each in theirs], [each.letters for each in ours])
    for tag, i, i_end, j, j_end in matcher.get_opcodes():
        pairs = zip_longest(theirs[i:i_end], ours[j:j_end], fillvalue=_Paragraph("", "")) if tag != "equal" else ()
        for found, computed in pairs:
            if found.letters != computed.letters:
                place = computed.place or found.place
                yield Discrepancy("altered", "sheet", place, *excerpts(found.text, computed.text))


def _body(parts: dict[str, bytes]) -> list[_Paragraph]:
    paragraphs, heading = [], "title block"
    for element in _blocks(fromstring(parts["word/document.xml"])):
        if text := _text(element):
            style = element.find(f"{_W}pPr/{_W}pStyle")
            if style is not None and style.get(f"{_W}val", "").startswith(("Heading", "Step")):
                heading = text[:80]
            paragraphs.append(_Paragraph(text, heading))
    return paragraphs


def _margins(parts: dict[str, bytes]) -> list[_Paragraph]:
    """Each wording once, since a program may give first and even pages a copy of their own."""
    found = ((match[1], name) for name in parts if (match := _BESIDE_THE_BODY.fullmatch(name)))
    paragraphs = (_Paragraph(_text(each), kind) for kind, name in found for each in _blocks(fromstring(parts[name])))
    return sorted({each for each in paragraphs if each.text}, key=lambda each: (each.place, each.letters))


def _blocks(root: Element) -> Iterator[Element]:
    return (each for each in root.iter() if each.tag in (f"{_W}p", f"{_W}altChunk"))


def _text(paragraph: Element) -> str:
    """Without the page numbers, which a program fills in."""
    text = re.sub("\0.*?\1", "", "".join(_pieces(paragraph)))
    text = unicodedata.normalize("NFKC", text.replace("\1", "")).translate(_ALIKE)
    return " ".join(_SIGNED_NUMERATOR.sub(r"-(\1)/", text).split())


def _pieces(element: Element) -> Iterator[str]:
    tag = element.tag
    if tag in (f"{_W}t", f"{_M}t", f"{_W}delText"):
        yield element.text or ""
    elif tag in _STANDING_FOR:
        yield _STANDING_FOR[tag]
    elif tag == f"{_W}instrText":
        yield "\0" if _PAGE_FIELD.match(element.text or "") else ""
    elif tag == f"{_W}fldChar":
        yield "\1" if element.get(f"{_W}fldCharType") == "end" else ""
    elif not _is_unseen(element):
        opening, closing = _brackets(element) if tag == f"{_M}d" else _ENCLOSING.get(tag, ("", ""))
        yield opening
        for child in element:
            yield from _pieces(child)
        yield closing


def _is_unseen(element: Element) -> bool:
    if element.tag == f"{_W}fldSimple":
        return bool(_PAGE_FIELD.match(element.get(f"{_W}instr", "")))
    hidden = element.find(f"{_W}rPr/{_W}vanish")
    return hidden is not None and hidden.get(f"{_W}val") not in ("0", "false", "off")


def _brackets(fence: Element) -> tuple[str, str]:
    opening, closing = (fence.find(f"{_M}dPr/{_M}{side}Chr") for side in ("beg", "end"))
    return "(" if opening is None else opening.get(f"{_M}val", ""), ")" if closing is None else closing.get(
        f"{_M}val", ""
    )


def _pictures(parts: dict[str, bytes]) -> Iterator[bytes]:
    """Those of the body, in their order. One that is linked to a file elsewhere is empty."""
    targets = {each.get("Id"): each.get("Target", "") for each in fromstring(parts["word/_rels/document.xml.rels"])}
    for element in fromstring(parts["word/document.xml"]).iter():
        if element.tag.endswith("}blip"):
            yield parts.get(posixpath.join("word", targets.get(element.get(_EMBED), "")).lstrip("/"), b"")
