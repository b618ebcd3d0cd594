"""ISO/TR 15144-1:2010: micropitting. Importing a module declares its clauses."""

from traceable.formulas import corrections
from traceable.formulas.gear_pair.misnomers import MISNOMERS
from traceable.formulas.micropitting import provisions
from traceable.formulas.tr15144_2010 import (  # noqa: F401
    annex_a,
    annex_b,
    contact_point,
    film,
    load_sharing,
    lubricant,
    scope,
    stress,
    temperature,
)
from traceable.formulas.tr15144_2010.document import TR_2010 as DOCUMENT

__all__ = ["DOCUMENT"]

DOCUMENT.corrections = corrections.MICROPITTING
DOCUMENT.misnomers = MISNOMERS
provisions.declare(DOCUMENT)
provisions.declare_later_clauses(DOCUMENT, method_a="8.1", bulk="14")
provisions.declare_as_withdrawn(DOCUMENT)
