"""What this edition leaves to other documents, and what lies past the end of its copy."""

from traceable.formulas.gear_pair import geometry
from traceable.formulas.micropitting import method_a, method_b, test_gears
from traceable.formulas.tr15144_2010 import DOCUMENT as TR_2010
from traceable.formulas.tr15144_2010.annex_b import OTHER_TEMPERATURES
from traceable.formulas.ts6336_22 import film  # noqa: F401  (its formulae for the oil serve other temperatures)
from traceable.formulas.ts6336_22.document import PART_22
from traceable.registry import printed

ours = PART_22.clause("")
geometry.borrow_from(TR_2010, ours)
method_a.declare_checks(ours)
method_b.declare_checks(ours)
ours.adopt("", TR_2010.defining("v_t", "alpha_wn", "epsilon_alphan", "driver"))
ours.adopt("", TR_2010.checking("h_Y", "nu_100", "alpha_thetaM", "alpha_thetaB_Y"))

_ELSEWHERE = printed("Applied at another temperature, as the worked example of ISO/TR 15144-1:2010 does in B.2.4.")
for wording in OTHER_TEMPERATURES:
    for number in ("16", "17", "20"):
        entry = PART_22[number][0]
        PART_22.clause(entry.citation.clause).adopt("", [entry], wording, origin=_ELSEWHERE)

ours.borrow(
    TR_2010.within("14.3", "14.4", "Annex A"),
    "The copy of this edition ends in 14.4. With these entries, published reports to this edition are reproduced.",
)
test_gears.declare(PART_22)
