"""Compares the source of two drawings, whose coordinates may differ by what no eye can see."""

import re
from io import BytesIO

import numpy as np

_UNSEEN = 0.05  # points
_NUMBER = re.compile(r"(-?(?:\d{1,20}(?:\.\d{0,20})?|\.\d{1,20}))")
_STRAY_PIXELS = 0.002  # a cell of a map that lies on the edge between two colours may take either


def drawn_alike(theirs: str, ours: str) -> bool:
    if theirs == ours or len(theirs) > 2 * len(ours):
        return theirs == ours
    a, b = _NUMBER.split(theirs), _NUMBER.split(ours)
    if [each.split() for each in a[::2]] != [each.split() for each in b[::2]]:
        return False
    return bool(np.allclose(np.array(a[1::2], float), np.array(b[1::2], float), rtol=0, atol=_UNSEEN))


def pictures_alike(theirs: bytes, ours: bytes) -> bool:
    """Of unpacked pixels."""
    if len(theirs) != len(ours):
        return False
    return bool(np.mean(np.frombuffer(theirs, np.uint8) != np.frombuffer(ours, np.uint8)) <= _STRAY_PIXELS)


def files_pictured_alike(theirs: bytes, ours: bytes) -> bool:
    """Of PNG files."""
    from PIL import Image

    try:
        a, b = (Image.open(BytesIO(each), formats=("PNG",)) for each in (theirs, ours))
        return a.size == b.size and pictures_alike(a.convert("RGBA").tobytes(), b.convert("RGBA").tobytes())
    except Exception:  # a damaged picture fails in its library with errors of any class
        return False
