"""Whether a planetary stage can be put together: one centre distance, even spacing, and room between the planets."""

from traceable.formulas.gear_pair.geometry import INVOLUTE
from traceable.formulas.gearbox.flow import as_in_the_pair, of_gear
from traceable.registry import ANY, Symbol, derived
from traceable.registry.clause import Clause

SYMBOLS = (
    *map(as_in_the_pair, ("P_d", "m_n", "alpha_n", "beta", "h_aP_star")),
    *(of_gear(gear, "x", "x_1") for gear in ("sun", "planet", "ring")),
    of_gear("planet", "d_a", "d_a1", hint=""),
    of_gear("ring", "d_a", "d_a2"),
    *map(as_in_the_pair, ("m_t", "alpha_t", "alpha_wt0")),
    as_in_the_pair("a", valid="(0, 50000]", hint="In a planetary stage it has no sign."),
    *(Symbol(f"alpha_wt_{gear}", "°", f"Working pressure angle of the {gear}'s mesh") for gear in ("sun", "ring")),
    *(Symbol(f"x_Sigma_{g}", "", f"Sum of the shifts that fills the {g}'s mesh", ANY) for g in ("sun", "ring")),
    Symbol("q", "", "Teeth of sun and ring for each planet"),
    Symbol("j_planet", "mm", "Gap between the tips of neighbouring planets", ANY),
)

PLANET_SHIFT_FOLLOWS = "given(a) and (given(x_sun) or given(x_ring))"
_PLANET_SHIFT = f"given(x_planet) or {PLANET_SHIFT_FOLLOWS}"
_TEETH = {"sun": "(z_sun + z_planet)", "ring": "(z_r - z_planet)"}
_ONE_DISTANCE = derived("Sun and ring share an axis, so one centre distance must suit both meshes.")
_CHECK = "Check z_sun, z_planet, z_ring, m_n, beta and a."


def declare(clause: Clause) -> None:
    _declare_geometry(clause)
    clause.demand(
        "z_r",
        "z_r > z_sun + z_planet",
        "The ring has room for sun and planets",
        "z_ring = {z_ring} leaves no room for a sun of {z_sun} teeth and planets of {z_planet}. A ring has about the "
        "teeth of the sun and of two planets.",
        origin=_ONE_DISTANCE,
    )
    for gear in _TEETH:
        _declare_centre_distance(clause, gear)
    spacing = derived("Evenly spaced planets find their teeth in step only if q is a whole number.")
    clause.relation("q = (z_sun + z_r)/n_p", origin=spacing)
    clause.limit(
        "i",
        "q == round(q)",
        "The planets can be spaced evenly",
        "{n_p} planets cannot be spaced evenly, as the teeth of sun and ring come to {q} for each, which is no whole "
        "number. Check z_sun, z_ring and n_p. If the spacing is uneven, check K_gamma and the gap between the planets.",
        origin=spacing,
    )
    room = derived("The centres of evenly spaced planets are the corners of a regular polygon.")
    clause.relation("j_planet = 2*a*sin('180 °'/n_p) - d_a_planet", origin=room)
    clause.demand(
        "i",
        "j_planet > 0",
        "Neighbouring planets clear each other",
        "{n_p} planets with tips of {d_a_planet} collide: the gap between them comes to {j_planet}. Check n_p, "
        "d_a_planet and a.",
        when=f"n_p > 1 and (given(d_a_planet) or {_PLANET_SHIFT})",
        origin=room,
    )


def _declare_geometry(clause: Clause) -> None:
    clause.relation("m_n = 1/P_d", when="given(P_d)", scale=25.4, origin=derived("The definition of diametral pitch."))
    clause.relation("m_t = m_n/cos(beta)", origin=INVOLUTE)
    clause.relation("alpha_t = arctan(tan(alpha_n)/cos(beta))", origin=INVOLUTE)
    shifted = clause.under("given(x_sun) and given(x_planet)")
    shifted.relation(
        "inv(alpha_wt0) = inv(alpha_t) + 2*tan(alpha_n)*((x_sun + x_planet)/(z_sun + z_planet))",
        defines="alpha_wt0",
        origin=INVOLUTE,
    )
    shifted.relation("a = (z_sun + z_planet)*m_t*cos(alpha_t)/(2*cos(alpha_wt0))", origin=INVOLUTE)
    clause.relation("x_planet = x_Sigma_sun - x_sun", when="given(a) and given(x_sun)", origin=INVOLUTE)
    from_ring = "given(a) and given(x_ring) and not given(x_sun)"
    clause.relation("x_planet = x_Sigma_ring - x_ring", when=from_ring, origin=INVOLUTE)
    clause.default("h_aP_star", 1, origin=derived("The addendum of the standard basic rack, ISO 53."))
    clause.relation(
        "d_a_planet = z_planet*m_t + 2*m_n*(h_aP_star + x_planet)",
        when=_PLANET_SHIFT,
        origin=derived("The tip diameter follows from the basic rack, unshortened."),
    )


def _declare_centre_distance(clause: Clause, gear: str) -> None:
    teeth, sign = _TEETH[gear], "-" if gear == "ring" else ""
    clause.relation(f"alpha_wt_{gear} = arccos({teeth}*m_t*cos(alpha_t)/(2*a))", origin=INVOLUTE)
    clause.relation(
        f"x_Sigma_{gear} = {sign}{teeth}*(inv(alpha_wt_{gear}) - inv(alpha_t))/(2*tan(alpha_n))", origin=INVOLUTE
    )
    clause.demand(
        f"alpha_wt_{gear}",
        f"2*a > {teeth}*m_t*cos(alpha_t)",
        f"The {gear} can mesh at the centre distance",
        f"At the centre distance a = {{a}}, a {gear} of {{z_{gear}}} teeth cannot mesh with planets of {{z_planet}}. "
        f"{_CHECK}",
        origin=_ONE_DISTANCE,
    )
    both = f"given(x_{gear}) and ({_PLANET_SHIFT})"
    clause.demand(
        "i",
        f"x_Sigma_{gear} - 0.5 <= x_{gear} + x_planet <= x_Sigma_{gear} + 0.1",
        f"The centre distance suits the {gear}'s mesh",
        f"The centre distance a = {{a}} does not suit the {gear}'s mesh: it takes shifts with the sum "
        f"{{x_Sigma_{gear}}}, but x_{gear} = {{x_{gear}}} and x_planet = {{x_planet}}. {_CHECK}"
        + " The ring's shift has ISO's sign."
        * (gear == "ring"),
        when=both,
        origin=_ONE_DISTANCE,
    )
    clause.demand(
        "i",
        f"abs(x_Sigma_{gear}) <= 3",
        f"Profile shifts can fit the {gear}'s mesh to the centre distance",
        f"The centre distance a = {{a}} does not suit the {gear}'s mesh: it would take shifts with the sum "
        f"{{x_Sigma_{gear}}}. {_CHECK}",
        when=f"not ({both})",
        origin=_ONE_DISTANCE,
    )
