"""What several documents tell the reader of a result, each in its prose."""

from traceable.formulas.gear_pair.shared import rating
from traceable.registry.clause import Clause


def declare_agreement(clause: Clause) -> None:
    clause.note(
        rating(clause),
        "Acceptance",
        "This is a Technical Specification, whose method is still being developed. It decides on acceptance only if "
        "maker and buyer have agreed to that beforehand.",
    )


def declare_factors_in_the_field(clause: Clause) -> None:
    clause.note(
        rating(clause),
        "Load factors by Method A",
        "The field's stresses are raised by K_A = {K_A} and K_v = {K_v}. A factor that the field already holds must "
        "be stated as 1.",
        when="given(stress_field) and K_A*K_v > 1",
    )
