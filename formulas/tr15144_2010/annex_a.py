"""Annex A: the permissible film thickness from a micropitting test of the oil."""

from traceable.formulas.gear_pair import materials
from traceable.formulas.micropitting import test_gears
from traceable.formulas.tr15144_2010.document import TR_2010
from traceable.registry import printed

annex = TR_2010.clause("Annex A", "Permissible film thickness from the oil's test")
annex.formula("A.1", "lambda_GFP = 1.4*W_W*lambda_GFT")
annex.relation("lambda_GFT = reference.lambda_GF_Y['A']")
annex.default("SKS", 5, origin=printed("The annex names stage 5 for an oil whose stage is not known."))
annex.default("theta_test", 90, origin=printed("The temperature of the test C-GF/8,3/90."))
_KNOWN = materials.declare_for_micropitting(TR_2010.clause(""))
annex.under(_KNOWN).table(
    "Table A.1",
    "W_W",
    "micropitting_material",
    {
        "case_carburized": 1.0,
        "case_carburized_high_austenite": 0.95,
        "gas_nitrided": 1.5,
        "induction_hardened": 0.65,
        "flame_hardened": 0.65,
        "through_hardened": 0.5,
    },
)
annex.default(
    "W_W",
    1.0,
    when=f"not ({_KNOWN})",
    table="Table A.1",
    origin=printed("Case carburized steel with less than 25 % austenite."),
)

test_gears.declare(TR_2010)
