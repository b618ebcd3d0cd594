"""ISO/TR 15144-1:2014: micropitting. The copy ends in 5.5, after Formula (4); the rest is borrowed from 2010."""

from traceable.formulas import corrections
from traceable.formulas.gear_pair import relief
from traceable.formulas.gear_pair.misnomers import MISNOMERS
from traceable.formulas.micropitting import provisions, test_gears
from traceable.formulas.micropitting.symbols import micropitting
from traceable.formulas.tr15144_2010 import DOCUMENT as TR_2010
from traceable.formulas.tr15144_2010.document import OWN_SYMBOLS
from traceable.registry.entries import Entry

DOCUMENT = micropitting(
    "ISO/TR 15144-1:2014",
    OWN_SYMBOLS,
    "The copy behind this declaration ends after Formula (4). All that follows is taken from ISO/TR 15144-1:2010 "
    "and cited by that edition's numbers, so changes that 2014 made there are not reflected.",
)
DOCUMENT.corrections = corrections.MICROPITTING
DOCUMENT.misnomers = MISNOMERS

DOCUMENT.clause("1", "Scope").adopt("", TR_2010.within("1"))
for clause in ("5.2", "5.3"):
    for entry in TR_2010.within(clause):
        DOCUMENT.clause(clause, TR_2010.clauses[clause]).adopt(entry.citation.number, [entry])

# Clause 5.3 b) of this edition rates relief that is less than adequate as none, where 2010 interpolates.
relief.declare_shares(DOCUMENT.clause(""), interpolated=False)
test_gears.declare(DOCUMENT)
provisions.declare(DOCUMENT)
provisions.declare_as_withdrawn(DOCUMENT)


def _identity(entry: Entry) -> tuple[str, str]:
    """A note has no source, and is known by its title."""
    return entry.symbol, entry.source or getattr(entry, "title", "")


_DECLARED = set(map(_identity, DOCUMENT.entries))
DOCUMENT.clause("").borrow(
    (e for e in TR_2010.entries if _identity(e) not in _DECLARED and not e.symbol.startswith("relief_")),
    "The copy of this edition ends after Formula (4); its table of contents lists the same cases as that of 2010.",
)
