"""ISO/TS 6336-22:2018: micropitting. Importing a module declares its clauses."""

from traceable.formulas import conventions, corrections
from traceable.formulas.gear_pair import provisions as of_the_series
from traceable.formulas.gear_pair.misnomers import MISNOMERS
from traceable.formulas.micropitting import provisions
from traceable.formulas.ts6336_22 import beyond_the_copy, film, load_sharing, temperature  # noqa: F401
from traceable.formulas.ts6336_22.document import PART_22 as DOCUMENT

__all__ = ["DOCUMENT"]

DOCUMENT.conventions = conventions.MICROPITTING
DOCUMENT.corrections = corrections.MICROPITTING
DOCUMENT.misnomers = MISNOMERS
of_the_series.declare_agreement(DOCUMENT.clause("Introduction"))
provisions.declare(DOCUMENT)
provisions.declare_later_clauses(DOCUMENT, method_a="8.2", bulk="14.1")
