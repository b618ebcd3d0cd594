"""What this edition leaves to other documents, and what lies past the end of its copy."""

from traceable.formulas.gear_pair import cylindrical, materials, oil
from traceable.formulas.micropitting import method_a, test_gears, the_pair
from traceable.formulas.tr15144_2010 import DOCUMENT as TR_2010
from traceable.formulas.ts6336_22.document import PART_22

ours = PART_22.clause("")
cylindrical.borrow_printed(ours)
the_pair.declare(ours)
materials.declare_for_micropitting(ours)
method_a.declare(ours)
ours.adopt("", TR_2010.defining("epsilon_alphan"))
ours.adopt("", TR_2010.checking("h_Y", "alpha_thetaM", "alpha_thetaB_Y"))

for entry in oil.AT_OTHER_TEMPERATURES:
    PART_22.clause(entry.citation.clause).adopt("", [entry], origin=oil.ELSEWHERE)

ours.borrow(
    TR_2010.within("14.3", "14.4", "Annex A"),
    "The copy of this edition ends in 14.4. With these entries, published reports to this edition are reproduced.",
)
test_gears.declare(PART_22)
