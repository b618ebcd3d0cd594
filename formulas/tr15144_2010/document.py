from traceable.formulas.micropitting.symbols import micropitting
from traceable.registry import Symbol

OWN_SYMBOLS = {
    "g_AU": (
        Symbol("profiles", "", "Profiles, for load sharing", choices=("unmodified", "modified")),
        Symbol("Q_X", "", "Tolerance class for load sharing", "[7, 12]", shown="Q"),
    ),
    # Clause 9.2.1 prints the two constants of the viscosity line again, under numbers of their own.
    "nu_thetaB_Y": (
        Symbol("A_thetaB", "", "Slope of the viscosity line", "(-inf, 0)", shown="A"),
        Symbol("B_thetaB", "", "Intercept of the viscosity line", shown="B"),
    ),
}

TR_2010 = micropitting("ISO/TR 15144-1:2010", OWN_SYMBOLS)
