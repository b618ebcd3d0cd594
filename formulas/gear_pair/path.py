"""The path of contact: its seven points, and the curvature and the Hertzian stress along it."""

from traceable.formulas.gear_pair.shared import INTERNAL, SIGNS, instead, topic
from traceable.formulas.gear_pair.symbols import GEARS
from traceable.registry import ANY, NOT_NEGATIVE, Points, Span, Symbol

POINTS = ("A", "AB", "B", "C", "D", "DE", "E")

POSITIONS = tuple(Symbol(f"g_{point}", "mm", f"Position of point {point}", ANY) for point in POINTS)

BUTTRESSING = (
    Symbol("g_AU", "mm", "End of the buttressing near A", NOT_NEGATIVE),
    Symbol("g_EU", "mm", "Start of the buttressing near E"),
    *(Symbol(f"X_but_{point}", "", f"Buttressing value at {point}") for point in ("A", "E", "AU", "EU")),
)


def curvature(at: str) -> tuple[Symbol, ...]:
    """The local geometry, with the subscript that a document gives its contact point."""
    return (
        Symbol(f"g_{at}", "mm", "Position on the path of contact", ANY),
        *(Symbol(f"d_{at}{i}", "mm", f"Diameter through the contact point, {gear}", ANY) for i, gear in GEARS),
        *(Symbol(f"rho_t{i}_{at}", "mm", f"Transverse radius of curvature, {gear}", ANY) for i, gear in GEARS),
    )


def path_axes(coordinate: str) -> tuple[Points, Span]:
    points = Points("points", coordinate, {point: f"g_{point}" for point in POINTS})
    breaks = ("g_AU", "g_AB", "g_B", "g_C", "g_D", "g_DE", "g_EU")
    return points, Span("path", coordinate, "g_A", "g_E", breaks, points)


# The points from A to E, then the two diameters through the contact point.
_points, CONTACT_POINT = topic()
_points.relation("g_A = '0 mm'")
_points.relation("g_AB = (g_alpha - p_et)/2")
_points.relation("g_B = g_alpha - p_et")
_points.relation("g_C = d_b1/2*tan(alpha_wt) - sqrt(d_a1**2/4 - d_b1**2/4) + g_alpha")
_points.relation("g_D = p_et")
_points.relation("g_DE = (g_alpha - p_et)/2 + p_et")
_points.relation("g_E = g_alpha")
_points.relation("d_Y1 = 2*sqrt(d_b1**2/4 + (sqrt(d_a1**2/4 - d_b1**2/4) - g_alpha + g_Y)**2)")
_points.relation("d_Y2 = 2*sqrt(d_b2**2/4 + (sqrt(d_a2**2/4 - d_b2**2/4) - g_Y)**2)")

_radii, CURVATURE = topic()
_radii.relation("rho_t_Y = rho_t1_Y*rho_t2_Y/(rho_t1_Y + rho_t2_Y)")
_radii.relation("rho_t1_Y = sqrt((d_Y1**2 - d_b1**2)/4)")
_radii.relation("rho_t2_Y = sqrt((d_Y2**2 - d_b2**2)/4)")
_radii.relation("rho_n_Y = rho_t_Y/cos(beta_b)")

_ring, OF_A_RING = topic()
instead(_ring, "d_Y2 = -2*sqrt(d_b2**2/4 + (sqrt(d_a2**2/4 - d_b2**2/4) + g_Y)**2)", INTERNAL, origin=SIGNS)
instead(_ring, "rho_t2_Y = -sqrt((d_Y2**2 - d_b2**2)/4)", INTERNAL, origin=SIGNS)

_field, STRESS_BY_METHOD_A = topic()
_field.relation("p_dyn_Y_A = p_H_Y_A*sqrt(K_A*K_v)")
_factors, STRESS_BY_METHOD_B = topic()
_factors.relation("p_dyn_Y_B = p_H_Y_B*sqrt(K_A*K_gamma*K_v*K_Halpha*K_Hbeta)")
_nominal, NOMINAL_STRESS = topic()
_nominal.relation("p_H_Y_B = Z_E*sqrt(F_t*X_Y/(b*rho_n_Y*cos(alpha_t)))")
_elastic, ELASTICITY_FACTOR = topic()
_elastic.relation("Z_E = sqrt(E_r/(2*pi))")
