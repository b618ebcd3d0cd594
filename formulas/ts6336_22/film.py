"""Clauses 1 and 5 to 10: the film thickness and its four parameters."""

from traceable.formulas.gear_pair import materials, oil, path
from traceable.formulas.gear_pair.shared import instead
from traceable.formulas.load_distribution.symbols import COMPUTED
from traceable.formulas.micropitting.symbols import METHOD_A, METHOD_B
from traceable.formulas.tr15144_2010 import DOCUMENT as TR_2010
from traceable.formulas.ts6336_22.document import PART_22, as_in_2010
from traceable.registry import corrected, derived

PART_22.clause("1", "Scope").adopt("", TR_2010.within("1"))

general = PART_22.clause("5.1", "General")
general.relation("h_C = h_Y['C']", when=METHOD_B)
_THINNEST = derived("By Method A, the film at the pitch point is taken where the stress across the face is highest.")
by_a = PART_22.clause("").under(METHOD_A)
by_a.relation("p_H_C_A = read(stress_field, 'highest', g_C)", origin=_THINNEST)
by_a.relation("h_C = h_Y(g_Y=g_C, b_star='0 mm', p_H_Y_A=p_H_C_A)", shows=("p_H_C_A",), is_aside=True, origin=_THINNEST)
_AT_C = "h_C = h_Y(g_Y=g_C, b_star=b_crest_C)"
instead(PART_22.clause(""), _AT_C, COMPUTED, shows=("b_crest_C",), is_aside=True, origin=_THINNEST)
general.limit(
    "lambda_GF_min",
    "h_C > '0.1 µm'",
    "Film thickness at the pitch point",
    "The film at the pitch point is only {h_C} thick. At 0.1 µm and less, wear may take over from micropitting; "
    "confirm the mechanism by tests.",
)
general.limit(
    "lambda_GF_min",
    "v_t <= '80 m/s'",
    "Churning and windage",
    "At a pitch line velocity of {v_t}, above 80 m/s, churning and windage add heat that the bulk temperature omits.",
)

safety = PART_22.clause("5.2", "Safety factor")
as_in_2010(safety, {1: 1})
safety.adopt("", TR_2010.defining("lambda_GF_min"))
as_in_2010(PART_22.clause("5.3", "Specific film thickness"), {2: 2, 3: 3, 4: 4})
PART_22.clause("5.4", "Permissible specific film thickness")

as_in_2010(PART_22.clause("6.1", "Material parameter"), {5: 5})
modulus = PART_22.clause("6.2", "Reduced modulus of elasticity")
modulus.adopt_each((6, 7), materials.REDUCED_MODULUS)
modulus.adopt("", [*materials.OF_BOTH_GEARS, *materials.STEEL])
PART_22.clause("6.3", "Pressure-viscosity coefficient at bulk temperature").adopt_run(range(8, 12), TR_2010, 8)

as_in_2010(PART_22.clause("7.1", "Velocity parameter"), {12: 12})
velocities = PART_22.clause("7.2", "Tangential velocities")
as_in_2010(velocities, {13: 13, 14: 14})
velocities.adopt(
    "15",
    TR_2010["15"],
    {"n_1/(u*60)": "n_2/60"},
    origin=corrected(
        "n_2 is read as n_1/u, as in Formula (15) of ISO/TR 15144-1:2010.",
        copy_text="n_2 is used but defined nowhere, and u is listed but not used.",
    ),
)
PART_22.clause("").relation("n_2 = n_1/u", origin=derived("The speed of the wheel follows from the gear ratio."))

PART_22.clause("7.3.1", "Dynamic viscosity at bulk temperature").adopt("16", oil.DYNAMIC)
kinematic = PART_22.clause("7.3.2", "Kinematic viscosity at bulk temperature")
kinematic.adopt_each(range(17, 20), oil.KINEMATIC)
kinematic.adopt("", TR_2010.checking("nu_thetaM"))
PART_22.clause("7.3.3", "Density at bulk temperature").adopt_each((20, 21), oil.DENSITY)

load = PART_22.clause("8.1", "Load parameter")
as_in_2010(load, {22: 22})
load.adopt("", TR_2010.defining("p_dyn_Y"))
PART_22.clause("8.2", "Hertzian stress, Method A").adopt("23", path.STRESS_BY_METHOD_A)
PART_22.clause("8.3.1", "Hertzian stress, Method B").adopt("24", path.STRESS_BY_METHOD_B)
PART_22.clause("8.3.2", "Nominal Hertzian stress").adopt_each((25, 26), path.NOMINAL_STRESS + path.ELASTICITY_FACTOR)

as_in_2010(PART_22.clause("9.1", "Sliding parameter"), {27: 27})
as_in_2010(PART_22.clause("9.2", "Pressure-viscosity coefficient at contact temperature"), {28: 28})
as_in_2010(PART_22.clause("9.3.1", "Dynamic viscosity at contact temperature"), {29: 29})
contact = PART_22.clause("9.3.2", "Kinematic viscosity at contact temperature")
as_in_2010(contact, {30: 30})
contact.adopt("", TR_2010.checking("nu_thetaB_Y"))
PART_22.clause("9.3.3", "Density at contact temperature").adopt("31", TR_2010["33"], {"289": "288"})

point = PART_22.clause("10", "Contact point")
point.adopt_each(range(32, 41), path.CONTACT_POINT)
point.adopt_each((41, 42, 42, 43), path.CURVATURE)
