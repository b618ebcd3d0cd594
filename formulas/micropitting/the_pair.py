"""What every edition takes from the gear pair, beyond the relations that it prints."""

from traceable.formulas.gear_pair import cylindrical, geometry, loads, oil, path, relief
from traceable.formulas.gear_pair.shared import instead, rating
from traceable.formulas.gear_pair.symbols import GEARS
from traceable.formulas.micropitting.symbols import BY_THE_RULES
from traceable.registry import derived
from traceable.registry.clause import Clause

NO_BULK_TEMPERATURE = "not given(theta_M1) and not given(theta_M2) and not given(theta_Mi)"
_HOTTER = derived("The method knows one bulk temperature. Of the two gears', the higher gives the thinner film.")


def declare(clause: Clause) -> None:
    cylindrical.declare(clause)
    geometry.declare_angles(clause)
    loads.declare_as_k_gamma(clause)
    relief.declare_checks(clause, BY_THE_RULES)
    clause.adopt("", [*path.OF_A_RING, *oil.VISCOSITY_CHECKS])
    oil.declare_bulk_checks(clause)
    _declare_bulk_temperature(clause)


def _declare_bulk_temperature(clause: Clause) -> None:
    instead(clause, "theta_M = max(theta_M1, theta_M2)", "given(theta_M1) and given(theta_M2)", origin=_HOTTER)
    for i, _ in GEARS:
        instead(clause, f"theta_M = theta_M{i}", f"given(theta_M{i}) and not given(theta_M{3 - i})", origin=_HOTTER)
    instead(
        clause,
        "theta_M = theta_Mi",
        "given(theta_Mi) and not given(theta_M1) and not given(theta_M2)",
        origin=derived("The interfacial bulk temperature is the one that the oil film meets."),
    )
    for name in ("theta_M1", "theta_M2", "theta_Mi"):
        clause.limit(
            rating(clause),
            f"{name} <= theta_M",
            "The highest stated bulk temperature is rated",
            f"Micropitting is rated at theta_M = {{theta_M}}, though the case states {name} = {{{name}}}. "
            "State the two gears' temperatures as theta_M1 and theta_M2 alone, and the higher is rated.",
            when=f"given({name}) and (given(theta_M) or given(theta_Mi))",
            origin=_HOTTER,
        )
