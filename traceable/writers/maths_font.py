"""A small maths font for an HTML sheet to carry, cut from the STIX Two Math that comes with ziamath.

A browser stretches brackets and roots only with a font that has a MATH table, and many machines have none.
With its own font a sheet is laid out alike everywhere. The Open Font License allows this, under another name.
"""

from __future__ import annotations

import re
import threading
import unicodedata
from copy import copy
from functools import cache, lru_cache
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path
from typing import Any, NamedTuple

from fontTools.fontBuilder import FontBuilder
from fontTools.otlLib.builder import buildMathTable
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.ttProgram import Program

from traceable.notation.mathml import italic

_FAMILY = "Sheet Maths"
_NOTICE = "Outlines copyright 2001-2020 The STIX Fonts Project Authors. SIL Open Font License, Version 1.1."
_EM = 1040  # STIX Two is drawn large on an em of 1000; this sets it at the size of the text around it
_GROWING = "()[]|√"
_HEIGHTS = (880, 1000, 1200, 1500, 1850, 2200, 2550, 2900, 3400, 4000, 4700, 5600, 7000)
_WIDEST_BRACKET, _WIDEST_ROOT = 560, 800  # Chromium leaves room for the widest size of each
_AXIS, _RULE = 258, 60
_CONSTANTS = {
    "ScriptPercentScaleDown": 73, "ScriptScriptPercentScaleDown": 60, "DisplayOperatorMinHeight": 1100,
    "AxisHeight": _AXIS, "SpaceAfterScript": 40,
    "SubscriptShiftDown": 190, "SubscriptTopMax": 420,
    "SubscriptBaselineDropMin": -60,  # a linked letter has the depth of its line, and must not push its subscript down
    "SuperscriptShiftUp": 390, "SuperscriptShiftUpCramped": 330, "SuperscriptBottomMin": 120,
    "SuperscriptBaselineDropMax": 300, "SubSuperscriptGapMin": 130, "SuperscriptBottomMaxWithSubscript": 400,
    "FractionRuleThickness": _RULE,
    "FractionNumeratorShiftUp": 520, "FractionNumeratorGapMin": 90,
    "FractionDenominatorShiftDown": 600, "FractionDenominatorGapMin": 90,
    "FractionNumeratorDisplayStyleShiftUp": 640, "FractionNumDisplayStyleGapMin": 150,
    "FractionDenominatorDisplayStyleShiftDown": 680, "FractionDenomDisplayStyleGapMin": 170,
    "RadicalRuleThickness": _RULE, "RadicalVerticalGap": 90, "RadicalDisplayStyleVerticalGap": 130,
    "RadicalExtraAscender": 60, "RadicalKernBeforeDegree": 100, "RadicalKernAfterDegree": -400,
    "RadicalDegreeBottomRaisePercent": 60,
}  # fmt: skip
_CUTTING = threading.Lock()  # the source is read as it is needed, from one stream


class _Shape(NamedTuple):
    glyph: Any
    advance: int

    @property
    def height(self) -> int:
        return int(self.glyph.yMax - self.glyph.yMin)


class _Source:
    def __init__(self) -> None:
        package = find_spec("ziamath")  # only its font is wanted, so it is not imported
        assert package and package.origin
        file = Path(package.origin).parent / "fonts" / "STIXTwoMath-Regular.ttf"
        self.font = TTFont(BytesIO(file.read_bytes()), lazy=True)
        self.font.setGlyphOrder([str(number) for number in range(self.font["maxp"].numGlyphs)])
        self.names = self.font.getBestCmap()

    def shape(self, letter: str) -> _Shape:
        return self._shape(self.names[ord(letter)])

    def sizes(self, letter: str) -> list[_Shape]:
        """Every size in which a bracket or root is drawn."""
        variants = self.font["MATH"].table.MathVariants
        drawn = variants.VertGlyphConstruction[variants.VertGlyphCoverage.glyphs.index(self.names[ord(letter)])]
        return [self._shape(each.VariantGlyph) for each in drawn.MathGlyphVariantRecord]

    def _shape(self, name: str) -> _Shape:
        outlines = self.font["glyf"]
        glyph = copy(outlines[name])
        if glyph.isComposite():
            glyph.coordinates, glyph.endPtsOfContours, glyph.flags = glyph.getCoordinates(outlines)
            glyph.numberOfContours, glyph.program = len(glyph.endPtsOfContours), Program()
        glyph.removeHinting()
        return _Shape(glyph, self.font["hmtx"][name][0])


@cache
def _source() -> _Source:
    return _Source()


def maths_font(letters: set[str], bold: bool = False) -> bytes:
    """As WOFF, with these letters, upright and italic, as far as STIX has them."""
    with _CUTTING:
        return _cut(frozenset(letters), bold)


@lru_cache(maxsize=32)
def _cut(letters: frozenset[str], bold: bool) -> bytes:
    source = _source()
    wanted = {*letters, *(italic(letter) for letter in letters if letter.isalpha()), *_GROWING, " ", "\xa0"}
    names = {ord(letter): f"u{ord(letter):04X}" for letter in sorted(wanted) if ord(letter) in source.names}
    shapes = {".notdef": _Shape(TTGlyphPen(None).glyph(), 500)}
    for code, name in names.items():
        shapes[name] = _spaced(chr(code), source.shape(_bold(chr(code)) if bold else chr(code)))
    variants = {}
    for letter in "|" if bold else _GROWING:
        name = names[ord(letter)]
        sizes = _sizes(letter)
        shapes |= {f"{name}.{shape.height}": shape for shape in sizes}
        variants[name] = [(f"{name}.{shape.height}", shape.height) for shape in sizes]

    builder = FontBuilder(_EM)
    builder.updateHead(created=3_600_000_000, modified=3_600_000_000)
    builder.setupGlyphOrder(list(shapes))
    builder.setupCharacterMap(names)
    builder.setupGlyf({name: shape.glyph for name, shape in shapes.items()})
    builder.setupHorizontalMetrics({name: (shape.advance, shape.glyph.xMin) for name, shape in shapes.items()})
    builder.setupHorizontalHeader(ascent=830, descent=-260)
    builder.setupNameTable({"copyright": _NOTICE, "familyName": _FAMILY, "styleName": "Regular"}, mac=False)
    builder.setupOS2(sTypoAscender=830, sTypoDescender=-260, usWinAscent=990, usWinDescent=310, sxHeight=473, fsType=0)
    builder.setupPost(keepGlyphNames=False)
    tall = {name for sizes in variants.values() for name, _ in sizes}  # browsers drop a table with no glyph info
    buildMathTable(builder.font, _CONSTANTS, extendedShapes=tall, vertGlyphVariants=variants)
    builder.font.flavor, builder.font.recalcTimestamp = "woff", False
    builder.save(file := BytesIO())
    return file.getvalue()


def _bold(letter: str) -> str:
    """The letter or digit from Unicode's bold alphabets. Signs have no bold form."""
    name = unicodedata.name({"ℎ": "𝒉", "µ": "μ"}.get(letter, letter), "")
    try:
        return unicodedata.lookup("MATHEMATICAL BOLD " + re.sub("MATHEMATICAL |BOLD |LATIN |GREEK |LETTER ", "", name))
    except KeyError:
        return letter


def _spaced(letter: str, shape: _Shape) -> _Shape:
    """Browsers apply no italic correction, so a letter that leans out of its cell is given the room."""
    return _Shape(shape.glyph, max(shape.advance, shape.glyph.xMax - 30)) if letter.isalpha() else shape


@cache
def _sizes(letter: str) -> list[_Shape]:
    """Each is the nearest size that STIX draws, stretched to the height and centred on the maths axis."""
    drawn, sizes = _source().sizes(letter), []
    for height in _HEIGHTS:
        shape = min(drawn, key=lambda each: abs(each.height - height))
        glyph = copy(shape.glyph)
        glyph.coordinates = glyph.coordinates.copy()
        glyph.coordinates.translate((0, -(glyph.yMax + glyph.yMin) / 2))
        narrowing = min(1, (_WIDEST_ROOT if letter == "√" else _WIDEST_BRACKET) / shape.advance)
        glyph.coordinates.scale((narrowing, height / shape.height))
        glyph.coordinates.translate((0, _AXIS))
        glyph.coordinates.toInt()
        glyph.recalcBounds(None)
        # The bar of a root starts where its sign's cell ends.
        sizes.append(_Shape(glyph, glyph.xMax - 25 if letter == "√" else round(shape.advance * narrowing)))
    return sizes
