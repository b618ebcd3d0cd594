"""Each edition as a document that gives a sheet of the tolerances alone."""

from traceable.formulas.gear_pair import geometry, meshing
from traceable.formulas.gear_pair.misnomers import MISNOMERS
from traceable.formulas.gear_pair.symbols import DIMENSIONS
from traceable.formulas.iso1328 import tolerances
from traceable.registry import Document

_SIZES = ("z_1", "z_2", "P_d", "m_n", "beta", "double_helical", "b", "b_B", "m_t", "d_1", "d_2", "Q")

_pair = Document("The sizes of the pair", "", ())
_pair.section("Gear geometry", *DIMENSIONS)
geometry.declare(_pair.clause(""))
meshing.declare(_pair.clause(""))


def _document(year: str) -> Document:
    document = tolerances.edition_named(year)
    document.section("Gear geometry", *map(_pair.symbol, _SIZES))
    document.section("Tolerances", *(each for each in tolerances.SYMBOLS if year == "1995" or "_G" not in each.name))
    document.misnomers = MISNOMERS
    ours = document.clause("")
    ours.borrow((entry for entry in geometry.PRINTED if entry.symbol in _SIZES), geometry.TAKEN_AS_KNOWN)
    ours.adopt("", (entry for entry in _pair.entries if entry.symbol in _SIZES))
    tolerances.declare_gears(ours)
    tolerances.EDITIONS[year](ours)
    return document


OF_2013, OF_1995 = _document("2013"), _document("1995")
