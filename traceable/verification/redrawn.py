"""Whether two PDF pages look and read the same, where a program that saved one again has rewritten how it is drawn."""

import numpy as np
import pypdfium2

_SCALE = 2  # pixels a point; a decimal point then covers a few
_FAINT, _PLAIN = 8, 100  # of 255 shades: the smoothing of an edge that was rounded otherwise lies between these
_MOST_EDGES = 0.01  # of the pixels


def look_alike(theirs: bytes, ours: bytes, index: int) -> bool:
    with pypdfium2.PdfDocument(theirs) as first, pypdfium2.PdfDocument(ours) as second:
        pages = first[index], second[index]
        if not np.allclose(pages[0].get_size(), pages[1].get_size(), rtol=0, atol=0.1):
            return False
        if len({"".join(page.get_textpage().get_text_bounded().split()) for page in pages}) > 1:
            return False
        a, b = (page.render(_SCALE, draw_annots=False).to_numpy().astype(np.int16) for page in pages)
    if a.shape != b.shape:
        return False
    shades = np.abs(a - b).max(axis=2)
    return bool(shades.max() <= _PLAIN and np.mean(shades > _FAINT) <= _MOST_EDGES)
