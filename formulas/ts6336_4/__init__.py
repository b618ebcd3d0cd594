"""ISO/TS 6336-4:2019: tooth flank fracture. Importing a module declares its clauses."""

from traceable.formulas import corrections
from traceable.formulas.gear_pair.misnomers import MISNOMERS
from traceable.formulas.ts6336_4 import (  # noqa: F401
    contact,
    depth_limit,
    exposure,
    hardness,
    measured_points,
    provisions,
    residual_stress,
    strength,
)
from traceable.formulas.ts6336_4.document import PART_4 as DOCUMENT

__all__ = ["DOCUMENT"]

DOCUMENT.corrections = corrections.FLANK_FRACTURE
DOCUMENT.misnomers = MISNOMERS
