from traceable.formulas.micropitting.symbols import micropitting
from traceable.formulas.tr15144_2010 import DOCUMENT as TR_2010
from traceable.registry import ANY, NOT_NEGATIVE, Symbol
from traceable.registry.clause import Clause

PART_22 = micropitting(
    "ISO/TS 6336-22:2018",
    {
        "g_AU": (
            Symbol("Q_X", "", "Tolerance class for load sharing", "[7, 12]", shown="A"),
            Symbol("C", "mm", "Constant of the buttressing length"),
        ),
        "v_r1_Y": (Symbol("n_2", "min⁻¹", "Speed of the wheel", ANY),),
        "lambda_GF_Y": (
            Symbol("p_H_C_A", "N/mm²", "Highest stress of the field at the pitch point", NOT_NEGATIVE),
            Symbol("h_C", "µm", "Film thickness at the pitch point"),
        ),
    },
    "The copy behind this declaration ends in 14.4. X_Ca, C_eff, X_S, λ_GFP and W_W are taken from "
    "ISO/TR 15144-1:2010 and cited by that edition's numbers.",
    A_thetaB="A",
    B_thetaB="B",
)


def as_in_2010(clause: Clause, numbers: dict[int, int]) -> None:
    """Declare formulae that ISO/TR 15144-1:2010 prints alike, as this edition's number → that one's."""
    for number, earlier in numbers.items():
        clause.adopt(str(number), TR_2010[str(earlier)])
