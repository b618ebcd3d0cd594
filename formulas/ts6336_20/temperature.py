"""Clauses 5.1, 5.4 and 5.5: bulk and contact temperature."""

from traceable.formulas.gear_pair import oil
from traceable.formulas.gear_pair.symbols import GEARS
from traceable.formulas.ts6336_20.document import ON_A_PATH, PART_20, REACHES, UNIFORM, WEIGHTED
from traceable.registry import OTHERWISE, derived

ours = PART_20.clause("")

contact = PART_20.clause("5.1", "Contact temperature")
contact.formula("1", "theta_B = theta_Mi + theta_fl", when=UNIFORM)
contact.formula("1", "theta_B = theta_Mi_y + theta_fl", when=WEIGHTED)
contact.formula("2", "theta_Bmax = theta_Mi + theta_flmax", when=UNIFORM)
_BOTH_VARY = derived("By Formula (20) the bulk temperature varies too, so that Formula (2) does not give the maximum.")
for gears, axis in REACHES:
    ours.under(WEIGHTED).relation(f"theta_Bmax = max(theta_B, over={axis.name})", when=gears, origin=_BOTH_VARY)

bulk = PART_20.clause("5.4", "Bulk temperatures of the two gears")
bulk.formula(
    "20",
    "theta_Mi_y = (B_M1*sqrt(v_g1)*theta_M1 + B_M2*sqrt(v_g2)*theta_M2)/(B_M1*sqrt(v_g1) + B_M2*sqrt(v_g2))",
)
bulk.formula("21", "theta_Mi = 1/2*(theta_M1 + theta_M2)", when="bulk_average in ('arithmetic',)")
ours.relation("theta_Mi = theta_M", when="bulk_average in ('common',)", origin=derived("Both gears are equally warm."))

_BY_THE_INPUTS = derived("Two different bulk temperatures are weighted by Formula (20), unless the case chooses (21).")
two = ours.under("given(theta_M1) or given(theta_M2)", "not given(theta_Mi)")
two.relation("bulk_average = 'weighted'", when="theta_M1 != theta_M2", origin=_BY_THE_INPUTS)
two.relation("bulk_average = 'arithmetic'", when="theta_M1 == theta_M2", origin=_BY_THE_INPUTS)
ours.relation("bulk_average = 'common'", when=OTHERWISE, origin=derived("One bulk temperature serves both gears."))

_AS_THE_OTHER = derived("A gear whose bulk temperature is not stated is taken to be as warm as the other.")
for i, _ in GEARS:
    other = f"theta_M{3 - i}"
    ours.default(f"theta_M{i}", other, when=f"given({other}) and not given(theta_M)", origin=_AS_THE_OTHER)
    ours.relation(f"theta_M{i} = theta_M", when=OTHERWISE, origin=derived("θ_M holds for a gear without its own."))

for name in ("theta_M", "theta_M1", "theta_M2", "theta_Mi"):
    bulk.limit(
        name,
        f"{name} <= '150 °C'",
        "Bulk temperature",
        f"The bulk temperature {name} = {{{name}}} is above 150 °C, which over long periods may weaken the flanks.",
        when="" if name == "theta_M" else f"given({name})",
    )
oil.declare_bulk_checks(ours)

rough = PART_20.clause("5.5", "Rough approximation of the bulk temperature")
rough.formula("22", "theta_M = theta_oil + 0.47*X_S*X_mp*theta_flm", when=ON_A_PATH)
rough.table("", "X_S", "lubrication", {"injection": 1.2, "dip": 1.0, "dip_and_spray": 1.0, "submerged": 0.2})
rough.formula("23", "X_mp = (1 + n_p)/2")
rough.formula("24", "theta_flm = integral(theta_fl, over=path)/(Gamma_E - Gamma_A)", when=ON_A_PATH)
rough.note(
    "theta_M",
    "Bulk temperature",
    "Formula (22) gives a rough bulk temperature. A reliable rating needs a measured or computed one, as theta_M.",
    when="not given(theta_M)",
)
