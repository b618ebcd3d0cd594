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
)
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
        "g_first <= 0.05*g_alpha and g_last >= 0.95*g_alpha",
        "The field covers the path of contact",
        "The stress field runs from {g_first} to {g_last}, of a path of contact of {g_alpha}. The rest is not rated.",
        origin=derived("The worst point is often at an end of the path."),
    )


def declare_plausibility(clause: Clause, pitch_radius: str, result: str) -> None:
    field = clause.under("given(stress_field)")
    field.relation("b_field = read(stress_field, 'width')", origin=_PLAUSIBLE)
    field.limit(
        result,
        "b_field >= 0.6*b",
        "The field covers the face width",
        "The stress field spans {b_field} of a face width of {b}. Make sure that it holds the most loaded section.",
        origin=_EDGES,
    )
    field.relation("p_H_peak = read(stress_field, 'peak')", origin=_PLAUSIBLE)
    field.relation(f"p_H_even = Z_E*sqrt(F_t/(epsilon_alpha*b*{pitch_radius}*cos(alpha_t)))", origin=_PLAUSIBLE)
    field.limit(
        result,
        "0.7*p_H_even <= p_H_peak <= 3*p_H_even",
        "The field suits the load",
        "The stress field peaks at {p_H_peak}, while the torque, shared evenly, gives {p_H_even} at the pitch point. "
        "Check the field's unit, and that it was computed for these gears at this torque.",
        origin=_PLAUSIBLE,
    )
