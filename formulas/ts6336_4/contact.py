"""Clauses 6.2.2 to 6.2.4: curvature, Hertzian stress and load sharing, which are those of the pair."""

from traceable.formulas.gear_pair import cylindrical, geometry, loads, materials, path, relief, stress_field
from traceable.formulas.gear_pair import load_sharing as rules
from traceable.formulas.gear_pair.shared import instead
from traceable.formulas.gear_pair.symbols import DENSITIES
from traceable.formulas.iso6336_1 import factors
from traceable.formulas.load_distribution import rating as own_field
from traceable.formulas.load_distribution.symbols import COMPUTED
from traceable.formulas.ts6336_4.document import BY_THE_RULES, METHOD_A, METHOD_B, PART_4
from traceable.registry.provenance import PRINTED

_CLASS = {"(Q_X - 2)/15": "(Q_X - 3)/12"}
_LENGTH = {"C": "C_Xbut"}

ours = PART_4.clause("")
cylindrical.borrow_printed(ours)
cylindrical.declare(ours)
geometry.declare_angles(ours)
loads.declare_as_k_gamma(ours)
PART_4.section("Material", *DENSITIES)
materials.declare_density(ours)
factors.supply(ours)
relief.declare_shares(ours, interpolated=False)
relief.declare_checks(ours, BY_THE_RULES)
ours.borrow(relief.EFFECTIVE_RELIEF, "This document does not say from which amount on relief is adequate.")
ours.adopt("", [*path.OF_A_RING, *rules.ON_THE_PATH])

curvature = PART_4.clause("6.2.2", "Normal radius of relative curvature")
curvature.adopt_each((9, 10, 11, 8), path.CURVATURE)

modulus = PART_4.clause("6.2.3", "Reduced modulus of elasticity")
modulus.formula("12", "E_r = 2/((1 - nu_1**2)/E_1 + (1 - nu_2**2)/E_2)", when=materials.UNLIKE)
modulus.adopt("13", materials.REDUCED_MODULUS[1:])
modulus.adopt("", materials.OF_BOTH_GEARS)
ours.borrow(materials.STEEL, "This document gives no data for steel.")

stress = PART_4.clause("6.2.4", "Local Hertzian stress")
stress.relation("p_dyn_CP = p_dyn_CP_A", when=METHOD_A)
stress.relation("p_dyn_CP = p_dyn_CP_B", when=METHOD_B)
instead(stress, "p_dyn_CP = p_dyn_CP_A", COMPUTED)
own_field.declare(ours, lower_is_worse=False)
PART_4.clause("6.2.4.1", "Hertzian stress, Method A").adopt("14", path.STRESS_BY_METHOD_A)
stress_field.declare_checks(ours, "g_CP", "p_H_CP_A", "A_FF_max")
stress_field.declare_plausibility(ours, "rho_red_C", "A_FF_max")
curvature.relation("rho_red_C = rho_red_CP['C']")

method_b = PART_4.clause("6.2.4.2.1", "Hertzian stress, Method B")
method_b.adopt("15", path.STRESS_BY_METHOD_B)
method_b.adopt("", rules.FOR_METHOD_B, origin=PRINTED)

PART_4.clause("6.2.4.2.2", "Nominal Hertzian stress").adopt_each((16, 17), path.NOMINAL_STRESS + path.ELASTICITY_FACTOR)
PART_4.clause("6.2.4.2.3", "Contact point").adopt_each(range(18, 27), path.CONTACT_POINT)

plain = PART_4.clause("6.2.4.2.4.2", "Spur gears, unmodified")
plain.adopt("", rules.TOLERANCE_CLASS)
plain.adopt_each(range(27, 30), rules.SPUR_UNMODIFIED, _CLASS)
PART_4.clause("6.2.4.2.4.3", "Spur gears, modified").adopt_each(range(30, 43), rules.SPUR_MODIFIED)

buttressing = PART_4.clause("6.2.4.2.4.4", "Buttressing factor")
buttressing.constant("C_Xbut", 0.2)
buttressing.adopt("43", rules.BUTTRESSING_LENGTH, _LENGTH)
buttressing.adopt_each(rules.buttressing_numbers(44), rules.BUTTRESSING, _LENGTH)

for number, title, entries in (("5", "unmodified", rules.NARROW_UNMODIFIED), ("6", "modified", rules.NARROW_MODIFIED)):
    PART_4.clause(f"6.2.4.2.4.{number}", f"Narrow helical gears, {title}").adopt("", entries, origin=rules.IN_WORDS)
PART_4.clause("6.2.4.2.4.7", "Wide helical gears, unmodified").adopt("50", rules.WIDE_UNMODIFIED)
PART_4.clause("6.2.4.2.4.8", "Wide helical gears, modified").adopt_each(range(51, 60), rules.WIDE_MODIFIED)
PART_4.clause("6.2.4.2.4.9", "Helical gears between narrow and wide").adopt("60", rules.BETWEEN_NARROW_AND_WIDE)
