"""Clauses 6.2.2 to 6.2.4: curvature, Hertzian stress and load sharing, nearly all as in ISO/TS 6336-22."""

from traceable.formulas.gear_pair import geometry, relief, stress_field
from traceable.formulas.tr15144_2010 import DOCUMENT as TR_2010
from traceable.formulas.ts6336_4.document import METHOD_A, METHOD_B, PART_4
from traceable.formulas.ts6336_22 import DOCUMENT as PART_22

_CLASS = {"(Q_X - 2)/15": "(Q_X - 3)/12"}
_LENGTH = {"C": "C_Xbut"}

ours = PART_4.clause("")
geometry.borrow_from(TR_2010, ours)
relief.declare_shares(ours, interpolated=False)
ours.borrow(TR_2010.defining("C_eff"), "This document does not say from which amount on relief is adequate.")
ours.adopt("", PART_22.defining("K_gamma"))

curvature = PART_4.clause("6.2.2", "Normal radius of relative curvature")
curvature.adopt("8", PART_22["43"])
curvature.adopt("9", PART_22["41"])
curvature.adopt("10", PART_22.defining("rho_t1_Y"))
curvature.adopt("11", PART_22.defining("rho_t2_Y"))

modulus = PART_4.clause("6.2.3", "Reduced modulus of elasticity")
modulus.formula("12", "E_r = 2/((1 - nu_1**2)/E_1 + (1 - nu_2**2)/E_2)", when="E_1 != E_2 or nu_1 != nu_2")
modulus.adopt("13", PART_22["7"])
modulus.adopt("", PART_22.defining("E", "nu"))
ours.borrow(PART_22.defining("E_1", "E_2", "nu_1", "nu_2"), "This document gives no data for steel.")

stress = PART_4.clause("6.2.4", "Local Hertzian stress")
stress.relation("p_dyn_CP = p_dyn_CP_A", when=METHOD_A)
stress.relation("p_dyn_CP = p_dyn_CP_B", when=METHOD_B)
PART_4.clause("6.2.4.1", "Hertzian stress, Method A").adopt("14", PART_22["23"])
stress_field.declare_checks(ours, "g_CP", "p_H_CP_A", "A_FF_max")
stress_field.declare_plausibility(ours, "rho_red_C", "A_FF_max")
curvature.relation("rho_red_C = rho_red_CP['C']")

method_b = PART_4.clause("6.2.4.2.1", "Hertzian stress, Method B")
method_b.adopt("15", PART_22["24"])
on_the_path, contact_ratio = PART_22.checking("X_Y")
ours.adopt("", [on_the_path])
method_b.adopt("", [contact_ratio])

PART_4.clause("6.2.4.2.2", "Nominal Hertzian stress").adopt_run(range(16, 18), PART_22, 25)
PART_4.clause("6.2.4.2.3", "Contact point").adopt_run(range(18, 27), PART_22, 32)

plain = PART_4.clause("6.2.4.2.4.2", "Spur gears, unmodified")
plain.adopt("", PART_22.defining("Q_X"))
plain.adopt_run(range(27, 30), PART_22, 44, _CLASS)
PART_4.clause("6.2.4.2.4.3", "Spur gears, modified").adopt_run(range(30, 43), PART_22, 47)

buttressing = PART_4.clause("6.2.4.2.4.4", "Buttressing factor")
buttressing.constant("C_Xbut", 0.2)
buttressing.adopt_run(range(43, 50), PART_22, 60, _LENGTH)

for number, title, theirs in (("5", "unmodified", "11.5"), ("6", "modified", "11.6")):
    (in_words,) = PART_22.within(theirs)
    narrow = PART_4.clause(f"6.2.4.2.4.{number}", f"Narrow helical gears, {title}")
    narrow.adopt("", [in_words], origin=in_words.origin)
PART_4.clause("6.2.4.2.4.7", "Wide helical gears, unmodified").adopt("50", PART_22["67"])
PART_4.clause("6.2.4.2.4.8", "Wide helical gears, modified").adopt_run(range(51, 60), PART_22, 68)
PART_4.clause("6.2.4.2.4.9", "Helical gears between narrow and wide").adopt("60", PART_22["77"])
