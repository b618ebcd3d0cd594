"""Method A: the nominal Hertzian stress over the flank, as a load distribution program exports it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from traceable.registry import ANY, NOT_NEGATIVE, Dataset, Rows, Symbol, data_file, derived
from traceable.registry.clause import Clause

if TYPE_CHECKING:
    from traceable.files.table import Table


def _read(table: Table) -> Dataset:
    from traceable.formulas.gear_pair.stress_field_file import read_stress_field

    return read_stress_field(table)


SYMBOLS = (
    data_file("stress_field", "Nominal Hertzian stress over the flank", _read, ("F_t", "b", "g_alpha", "E_r")),
    Symbol("g_first", "mm", "First position in the stress field", ANY),
    Symbol("g_last", "mm", "Last position in the stress field", ANY),
    Symbol("b_star", "mm", "Position across the face width", ANY, shown="b*"),
)
PLAUSIBILITY = (
    Symbol("b_field", "mm", "Width that the stress field spans", NOT_NEGATIVE),
    Symbol("p_H_peak", "N/mm²", "Highest stress of the field"),
    Symbol("p_H_even", "N/mm²", "Hertzian stress at the pitch point under an evenly shared load"),
    Symbol("n_field", "", "Number of slices across the field"),
    Symbol("b_load", "mm", "Face width that the field stands for"),
    Symbol("p_H_rms", "N/mm²", "Root mean square of the field's stresses"),
    Symbol("g_field", "mm", "Mean position in the field, weighted by the stress squared", ANY),
    Symbol("s_field", "mm", "Standard deviation of the position, weighted alike", NOT_NEGATIVE),
    Symbol("rho_1_field", "mm", "Radius of curvature of the pinion at that mean position", shown="ρ_1,field"),
    Symbol("rho_field", "mm", "Mean normal radius of relative curvature, weighted alike"),
    Symbol("w_field", "N/mm", "Mean load on the contact lines that the field implies"),
    Symbol("T_field", "N·m", "Pinion torque that the field implies"),
    Symbol("X_field", "", "Share of the load that the field holds"),
)
_ALONG_THE_PATH = "g_first <= 0.05*g_alpha and g_last >= 0.95*g_alpha"
_ACROSS_THE_FACE = "b_field >= 0.6*b_B"
_EDGES = derived(
    "The worst point is often at an edge of the face. Three slices, taken at their middles, span 2/3 of it."
)
_PLAUSIBLE = derived("A plausibility check that the field belongs to this load and is in the unit that it names.")


def axis(position: str, stress: str) -> Rows:
    return Rows("field", "stress_field", (position, "b_star", stress))


def declare_checks(clause: Clause, position: str, stress: str, result: str) -> None:
    clause = clause.under("given(stress_field)")
    on_the_flank = derived("The field must lie on the flank, but for the rounding of its positions.")
    clause.demand(
        stress,
        f"-0.001*g_alpha <= {position} <= 1.001*g_alpha",
        "The field lies on the path of contact",
        f"The position {{{position}}} is off the path of contact, which runs from 0 at A to {{g_alpha}} at E. "
        "Export the positions as distances from A, or check the gear data.",
        origin=on_the_flank,
    )
    clause.demand(
        stress,
        "-0.501*b <= b_star <= 1.001*b",
        "The field lies within the face width",
        "The position {b_star} is off the face width of {b}. Measure it from one edge or from the middle.",
        origin=on_the_flank,
    )
    extent = derived("The extent of the field along the path of contact.")
    clause.relation("g_first = read(stress_field, 'first')", origin=extent)
    clause.relation("g_last = read(stress_field, 'last')", origin=extent)
    clause.limit(
        result,
        _ALONG_THE_PATH,
        "The field covers the path of contact",
        "The stress field runs from {g_first} to {g_last}, of a path of contact of {g_alpha}. The rest is not rated.",
        origin=derived("The worst point is often at an end of the path."),
    )


def declare_plausibility(clause: Clause, pitch_radius: str, result: str) -> None:
    field = clause.under("given(stress_field)")
    field.relation("b_field = read(stress_field, 'width')", origin=_PLAUSIBLE)
    field.limit(
        result,
        _ACROSS_THE_FACE,
        "The field covers the face width",
        "The stress field spans {b_field} of a face width of {b_B}. Make sure that it holds the most loaded section.",
        origin=_EDGES,
    )
    field.relation("p_H_peak = read(stress_field, 'peak')", origin=_PLAUSIBLE)
    field.relation(f"p_H_even = Z_E*sqrt(F_t/(epsilon_alpha*b*{pitch_radius}*cos(alpha_t)))", origin=_PLAUSIBLE)
    field.limit(
        result,
        f"p_H_peak <= 3*p_H_even and ({_ALONG_THE_PATH} or p_H_peak >= 0.7*p_H_even)",
        "The peak of the field suits the load",
        "The stress field peaks at {p_H_peak}, while the torque, shared evenly, gives {p_H_even} at the pitch point. "
        "Check the field's unit, and that it was computed for these gears at this torque.",
        origin=_PLAUSIBLE,
    )
    _declare_load(field, result)


def _declare_load(field: Clause, result: str) -> None:
    """The relative radius is a parabola along the path, so three figures of the field give its whole integral."""
    slices = derived(
        "The field is integrated slice by slice, each by the trapezoidal rule. An outer slice reaches half a step "
        "further, up to the edge. A field of less than 0.6 of the face is taken to stand for all of it."
    )
    for name, figure in (("n_field", "slices"), ("p_H_rms", "root mean square"), ("g_field", "centre")):
        field.relation(f"{name} = read(stress_field, {figure!r})", origin=slices)
    field.relation("s_field = read(stress_field, 'spread')", origin=slices)
    in_slices = f"{_ACROSS_THE_FACE} and n_field > 1"
    field.relation("b_load = b*min(b_field/b_B*(n_field/(n_field - 1)), 1)", when=in_slices, origin=slices)
    field.relation("b_load = b", when=f"not ({in_slices})", origin=slices)

    hertz = derived("Hertz's formula, solved for the load, summed over the contact lines and averaged over a pitch.")
    field.relation("rho_1_field = sqrt(d_a1**2 - d_b1**2)/2 - g_alpha + g_field", origin=hertz)
    field.relation(
        "rho_field = (rho_1_field - (rho_1_field**2 + s_field**2)/(a*sin(alpha_wt)))/cos(beta_b)", origin=hertz
    )
    field.relation("w_field = 2*pi*rho_field*p_H_rms**2/E_r", origin=hertz)
    field.relation("T_field = w_field*b_load*((g_last - g_first)/p_et)*(d_b1/2000)", converts=1 / 1000, origin=hertz)
    whole = derived("Method A multiplies by K_A and K_v alone, so the field itself must hold K_γ.")
    field.relation("X_field = T_field/(K_gamma*T_1)", origin=whole)
    field.limit(
        result,
        "X_field >= 0.9",
        "The field carries the load",
        "The stress field carries a torque of {T_field}, which is only {X_field} of T_1 = {T_1} times "
        "K_gamma = {K_gamma}. The result is too favourable. Check the field's unit, that it was computed for these "
        "gears at this torque, and that its points are close enough to hold all the load.",
        when=_ALONG_THE_PATH,
        origin=whole,
    )
    field.note(
        result,
        "Several load paths",
        "Method A does not apply K_gamma = {K_gamma}. The field must have been computed with it.",
        when="K_gamma > 1",
        origin=whole,
    )
