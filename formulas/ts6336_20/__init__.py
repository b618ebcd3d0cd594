"""ISO/TS 6336-20:2017: scuffing by the flash temperature method. Importing a module declares its clauses."""

from traceable.formulas import conventions, corrections
from traceable.formulas.gear_pair.misnomers import MISNOMERS
from traceable.formulas.ts6336_20 import (  # noqa: F401
    bevel,
    bevel_load_sharing,
    cylindrical,
    flash,
    friction,
    hypoid,
    load,
    load_sharing,
    material,
    provisions,
    safety,
    temperature,
)
from traceable.formulas.ts6336_20.document import PART_20 as DOCUMENT

__all__ = ["DOCUMENT"]

DOCUMENT.conventions = conventions.SCUFFING
DOCUMENT.corrections = corrections.SCUFFING
DOCUMENT.misnomers = MISNOMERS
