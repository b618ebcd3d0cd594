"""Clauses 6.5.3, 6.5.8 and 6.5.9: the reduced mass, and how near the pair runs to its resonance."""

from traceable.formulas.gear_pair.meshing import EXTERNAL
from traceable.formulas.gear_pair.shared import INTERNAL
from traceable.formulas.gear_pair.symbols import GEARS
from traceable.formulas.iso6336_1.method import (
    CONFIRMED,
    METHOD,
    PLANETARY,
    UNCONFIRMED,
    derived_and_confirmed,
    ours,
    remarked,
)
from traceable.formulas.iso6336_1.stiffness import BLANK, FULL_LOAD, LOW_LOAD
from traceable.registry import derived

speed = METHOD.clause("6.5.3", "Resonance speed")
designs = METHOD.clause("6.5.8", "Planetary and internal gears")
masses = METHOD.clause("6.5.9", "Reduced mass")

_ROOT = derived_and_confirmed("The root circle that the basic rack cuts.")
_SOLID = derived("The gear is a solid disc.")
_OF_A_RIM = remarked(CONFIRMED, "Formula (8) is m* = J*/r_b². It is written out for a rim, as (25) does for a planet.")
_MASS = "m_star_{0} = pi/8*(d_m{0}**4/d_b{0}**2)*{1}*rho_M{0}*10**-9"
for _i, _gear in GEARS:
    _external = (EXTERNAL,) if _i == 2 else ()
    ours.relation(f"d_f{_i} = d_{_i} - 2*m_n*(h_fP_star_{_i} - x_{_i})", origin=_ROOT)
    masses.formula("31", f"d_m{_i} = (d_a{_i} + d_f{_i})/2", origin=CONFIRMED)
    masses.formula("32", f"q_{_i} = d_i{_i}/d_m{_i}", origin=CONFIRMED)
    speed.under(*_external).formula("8", _MASS.format(_i, f"(1 - q_{_i}**4)"), converts=1e-9, origin=_OF_A_RIM)
    ours.under(*_external).default(f"d_i{_i}", 0, origin=_SOLID)
    ours.under(*_external).demand(
        f"d_i{_i}",
        f"0 <= d_i{_i} < d_f{_i}",
        f"The {_gear}'s bore lies under its roots",
        f"The inner diameter d_i{_i} = {{d_i{_i}}} must lie between 0 and the root diameter of {{d_f{_i}}}. State "
        "the bore of the rim, or leave it out for a solid disc.",
        origin=BLANK,
    )
    ours.demand(
        f"d_f{_i}",
        f"d_f{_i} < d_a{_i} and d_f{_i}*z_{_i} > 0",
        f"The {_gear} has a root circle",
        f"The root diameter d_f{_i} = {{d_f{_i}}} does not fit the tip diameter of {{d_a{_i}}}. Check x_{_i} and "
        f"h_fP_star, or state d_f{_i}, with a minus sign for a ring.",
        origin=BLANK,
    )

_OF_A_RING = derived(
    "A ring's mass lies outside its teeth, so q is above 1. Formula (26) as transcribed would be negative. No "
    "published figure confirms this."
)
ring = ours.under(INTERNAL)
ring.relation(_MASS.format(2, "(q_2**4 - 1)"), converts=1e-9, origin=_OF_A_RING)
ring.demand(
    "d_i2",
    "abs(d_i2) > abs(d_f2)",
    "The ring reaches beyond its roots",
    "For a ring, d_i2 = {d_i2} is the outer diameter, which must be larger than the root diameter of {d_f2}. Leave "
    "it out if the ring is fixed.",
    origin=BLANK,
)
ring.relation("ring_motion = 'turning'", when="given(d_i2)", origin=derived("Only a ring that turns needs a mass."))
ring.default(
    "ring_motion",
    "fixed",
    when="not given(d_i2)",
    origin=derived("The ring is taken as fixed. If it turns, state its outer diameter d_i2."),
)
designs.under(INTERNAL).formula("24", "m_red = m_star_1", when="ring_motion in ('fixed',)", origin=CONFIRMED)

_IN_SERIES = "m_red = m_star_1*m_star_2/(m_star_1 + m_star_2)"
ring.relation(_IN_SERIES, when="ring_motion in ('turning',)", origin=_OF_A_RING)
speed.under(EXTERNAL).formula("7", _IN_SERIES, when=f"not ({PLANETARY})", origin=CONFIRMED)

_SUN = derived("Gear 1 is the sun, and the gears that mesh with it are the planets.")
ours.relation("n_planets = n_p", origin=_SUN)
ours.default("sun_gear", "pinion", origin=_SUN)
for _i, _gear in GEARS:
    designs.under(EXTERNAL, PLANETARY).formula(
        "23",
        f"m_red = m_star_1*m_star_2/(m_star_{_i} + n_planets*m_star_{3 - _i})",
        when=f"sun_gear in ({_gear!r},)",
        origin=CONFIRMED if _i == 1 else UNCONFIRMED,
    )

speed.formula("6", "n_E1 = 30000/(pi*z_1)*sqrt(c_gammaalpha/m_red)", converts=60000, origin=CONFIRMED)
speed.formula("9", "N = n_1/n_E1", origin=CONFIRMED)
speed.formula("11", "N_S = 0.5 + 0.35*sqrt(w_A/'100 N/mm')", when=LOW_LOAD, origin=UNCONFIRMED)
speed.formula("12", "N_S = 0.85", when=FULL_LOAD, origin=UNCONFIRMED)
