"""ISO/TS 6336-4:2019: tooth flank fracture. Importing a module declares its clauses."""

from traceable.formulas import corrections
from traceable.formulas.gear_pair.misnomers import MISNOMERS
from traceable.formulas.ts6336_4 import contact, exposure, hardness, residual_stress, strength  # noqa: F401
from traceable.formulas.ts6336_4.document import PART_4 as DOCUMENT

__all__ = ["DOCUMENT"]

DOCUMENT.corrections = corrections.FLANK_FRACTURE
DOCUMENT.misnomers = MISNOMERS
