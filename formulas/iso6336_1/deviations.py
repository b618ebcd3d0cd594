"""The deviations of the pair, and what running-in takes off them."""

from traceable.formulas.gear_pair.symbols import GEARS
from traceable.formulas.iso1328 import tolerances
from traceable.formulas.iso6336_1.method import (
    CONFIRMED,
    METHOD,
    UNCONFIRMED,
    confirmed_but,
    derived_and_confirmed,
    ours,
)
from traceable.formulas.iso6336_1.stiffness import OF_BOTH
from traceable.formulas.iso6336_1.symbols import GROUPS
from traceable.registry import derived, second_hand
from traceable.registry.clause import Clause

_CURRENT = second_hand("ISO 6336-1:2019 takes its tolerances from that edition.")
METHOD.clause("4.1.19").default("tolerance_edition", "2013", origin=_CURRENT)
tolerances.declare_gears(ours)

_AT_THE_BASE = derived_and_confirmed("The larger pitch tolerance is brought to the base circle, as in ISO/TR 6336-30.")
_LARGER = derived_and_confirmed("The text does not say which gear's helix tolerance counts. The larger is taken.")
ours.relation("f_pb = max(f_pt1, f_pt2)*cos(alpha_t)", origin=_AT_THE_BASE)
METHOD.clause("6.5.4").relation("f_falpha = max(f_falpha1, f_falpha2)", origin=CONFIRMED)
ours.relation("f_Hbeta = max(f_Hbeta1, f_Hbeta2)", origin=_LARGER)
ours.relation("f_Hbeta5_u = max(f_Hbeta1_u/k_Q1, f_Hbeta2_u/k_Q2)", origin=_LARGER)
tolerances.declare_rounding(ours, "f_Hbeta5", _LARGER)

METHOD.clause("4.2.2", "Nominal load").formula("4", "v = pi*d_1*n_1/60000", converts=1 / 60000, origin=CONFIRMED)
for _i, _ in GEARS:
    ours.relation(f"material_{_i} = material", origin=OF_BOTH)
    ours.relation(f"sigma_Hlim_{_i} = sigma_Hlim", origin=OF_BOTH)

_SPEEDS = ("v <= '5 m/s'", "'5 m/s' < v <= '10 m/s'", "v > '10 m/s'")
_BUT_THE_LIMIT = confirmed_but("the upper limit of the allowance")
Rule = tuple[str, float, tuple[int, ...]]  # the formula's number, its coefficient, and its upper limits by speed


def _declare_allowance(clause: Clause, name: str, deviation: str, mean: str, a: Rule, b: Rule, c: Rule) -> None:
    """Each gear runs in by its own material. No allowance exceeds the deviation."""
    for i, _ in GEARS:
        y, stress = f"{name}{i}", f"sigma_Hlim_{i}"
        of_a, of_b, of_c = (clause.under(f"material_{i} in {words}") for words in GROUPS.values())
        for when, limit in zip(_SPEEDS, ("", *(f", '{each} µm·N/mm²'/{stress}" for each in a[2])), strict=True):
            source = f"{y} = min('{a[1]} N/mm²'/{stress}*{deviation}, {deviation}{limit})"
            of_a.formula(a[0], source, when=when, origin=_BUT_THE_LIMIT)
        of_b.formula(b[0], f"{y} = {b[1]}*{deviation}", when=_SPEEDS[0], origin=UNCONFIRMED)
        for when, most in zip(_SPEEDS[1:], b[2], strict=True):
            of_b.formula(b[0], f"{y} = min({b[1]}*{deviation}, '{most} µm')", when=when, origin=UNCONFIRMED)
        of_c.formula(c[0], f"{y} = min({c[1]}*{deviation}, '{c[2][0]} µm')", origin=_BUT_THE_LIMIT)
    clause.formula(mean, f"{name} = ({name}1 + {name}2)/2", origin=CONFIRMED)
    ours.demand(
        name,
        f"{name} <= {deviation}",
        f"{name} stays within the deviation",
        f"The running-in allowance {name} = {{{name}}} exceeds {deviation} = {{{deviation}}}, from which it is taken. "
        "State a smaller one, or leave it out.",
        when=f"given({name}) or given({name}1) or given({name}2)",
        origin=derived("Running-in cannot take off more than is there."),
    )


_profile = METHOD.clause("8.3.6", "Running-in allowance for pitch and profile")
for _name, _deviation in (("y_p", "f_pb"), ("y_f", "f_falpha"), ("y_alpha", "f_pbH")):
    _declare_allowance(
        _profile, _name, _deviation, "80", ("77", 160, (12800, 6400)), ("78", 0.275, (22, 11)), ("79", 0.075, (3,))
    )
_helix = METHOD.clause("7.5.3", "Misalignment, and its running-in allowance")
_declare_allowance(
    _helix, "y_beta", "F_betax", "52", ("46", 320, (25600, 12800)), ("48", 0.55, (45, 22)), ("50", 0.15, (6,))
)
