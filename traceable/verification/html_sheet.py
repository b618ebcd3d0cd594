"""Compares an HTML sheet with the same one written again. Markup and style count, since they can hide or add text."""

import base64
import html
import re
import unicodedata
from collections.abc import Callable, Iterator
from difflib import SequenceMatcher
from io import BytesIO
from itertools import zip_longest
from typing import NamedTuple

from traceable.verification.drawings import drawn_alike, files_pictured_alike
from traceable.verification.outcome import Discrepancy
from traceable.verification.wording import excerpts

_RECORD = re.compile(r'<script type="application/json" id="traceable-record">[^<]*</script>')
_START = re.compile(r"(?=<(?:/main|section|tr|p|h\d|dt|li|title|style|body|svg|figcaption|div class=\"equation\")[ >])")
_TAG = re.compile(r"<[^<>]*>")
_WITHIN_A_WORD = re.compile(r"</?(?:a|sub|sup|strong|code|tspan|msub|mi)\b[^<>]*>")
_DATA = re.compile(r"data:(?:font/woff|image/png);base64,([\w+/=\s]*)")
_MARKER = re.compile(r"(?<=[\"#])(?:[mph]|image)[0-9a-f]{10}\b")  # named after a digest of their coordinates


class _Piece(NamedTuple):
    markup: str
    place: str


def differences(theirs: bytes, ours: bytes, drawings: bool) -> Iterator[Discrepancy]:
    """Without `drawings`, the plots and the font are passed over."""
    a, b = _pieces(theirs), _pieces(ours)
    if len(a) > 2 * len(b):
        yield Discrepancy("altered", "sheet", "length", f"{len(a)} paragraphs and rows", str(len(b)))
        return
    matcher = SequenceMatcher(None, [each.markup for each in a], [each.markup for each in b])
    for tag, i, i_end, j, j_end in matcher.get_opcodes():
        for found, computed in zip_longest(a[i:i_end], b[j:j_end], fillvalue=_Piece("", "")) if tag != "equal" else ():
            if not _alike(found.markup, computed.markup, drawings):
                place = computed.place or b[max(j_end - 1, 0)].place
                yield Discrepancy("altered", "sheet", place, *_told(found.markup, computed.markup))


def _pieces(data: bytes) -> list[_Piece]:
    text = _RECORD.sub("", data.decode("utf-8-sig").replace("\r\n", "\n").strip(), count=1)
    pieces, heading, step = [], "title block", ""
    for markup in _START.split(text):
        anchor = re.match(r'<(\w+)[^<>]*? id="s\d+-([^"<>]{1,80})"', markup)
        if re.match(r"<h[2-6]", markup):
            heading, step = _text(markup)[:80], ""
        elif markup.startswith("<section") and anchor:
            step = f"step {_text(markup)[:8]}, {anchor[2].replace('-', '.')}"
        row = f"{heading}, {anchor[2].replace('-', '.')}" if anchor and anchor[1] == "tr" else ""
        pieces.append(_Piece(markup, "style" if markup.startswith("<style") else row or step or heading))
    return pieces


def _text(markup: str) -> str:
    markup = re.sub(r"<msub><mi>(.{1,80}?)</mi>", r" \1_", markup).replace("<sub>", "_").replace("_<mtext>", "_")
    text = html.unescape(_TAG.sub(" ", _WITHIN_A_WORD.sub("", markup)))
    letters = (unicodedata.normalize("NFKC", letter) if letter > "\uffff" else letter for letter in text[:100_000])
    return " ".join("".join(letters).split())


def _told(theirs: str, ours: str) -> tuple[str, str]:
    theirs, ours = (_DATA.sub(lambda found: f"({len(found[1])} letters of data)", each) for each in (theirs, ours))
    if theirs == ours:
        return "another font or picture", ""
    if _text(theirs) != _text(ours):
        return excerpts(_text(theirs), _text(ours))
    return excerpts(theirs.replace("><", "> <"), ours.replace("><", "> <"))


def _alike(theirs: str, ours: str, drawings: bool) -> bool:
    if ours.startswith("<style"):
        return _DATA.sub("", theirs) == _DATA.sub("", ours) and (not drawings or _same_data(theirs, ours, _same_font))
    if not ours.startswith("<svg"):
        return False
    if not drawings:
        return theirs.startswith("<svg") and theirs.partition("</svg>")[2] == ours.partition("</svg>")[2]
    a, b = (_MARKER.sub("", _DATA.sub("", each)) for each in (theirs, ours))
    colours = (re.findall(r"#[0-9a-f]{6}\b", each) for each in (a, b))
    same_words = _text(a) == _text(b) and next(colours) == next(colours)
    return same_words and drawn_alike(a, b) and _same_data(theirs, ours, files_pictured_alike)


def _same_data(theirs: str, ours: str, same: Callable[[bytes, bytes], bool]) -> bool:
    """Embedded files are compared unpacked, since not every platform compresses alike."""
    try:
        pairs = zip(_DATA.findall(theirs), _DATA.findall(ours), strict=True)
        return all(a == b or (len(a) < 4 * len(b) and same(base64.b64decode(a), base64.b64decode(b))) for a, b in pairs)
    except Exception:  # a damaged font or picture fails in its library with errors of any class
        return False


def _same_font(theirs: bytes, ours: bytes) -> bool:
    from fontTools.ttLib.sfnt import SFNTReader

    a, b = SFNTReader(BytesIO(theirs)), SFNTReader(BytesIO(ours))
    return sorted(a.keys()) == sorted(b.keys()) and all(a[table] == b[table] for table in b.tables)
