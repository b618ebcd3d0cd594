"""The path of contact: the symbols along it, and its seven points."""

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
        *(Symbol(f"d_{at}{i}", "mm", f"Diameter through the contact point, {gear}") for i, gear in GEARS),
        *(Symbol(f"rho_t{i}_{at}", "mm", f"Transverse radius of curvature, {gear}") for i, gear in GEARS),
    )


def path_axes(coordinate: str) -> tuple[Points, Span]:
    points = Points("points", coordinate, {point: f"g_{point}" for point in POINTS})
    breaks = ("g_AU", "g_AB", "g_B", "g_C", "g_D", "g_DE", "g_EU")
    return points, Span("path", coordinate, "g_A", "g_E", breaks, points)
