"""The test gears C-GF of ISO/TR 15144-1:2010, B.3, which give the oil's limiting film thickness.

They run on the case's oil at the temperature of its test. Nothing else of the case reaches them.
"""

from dataclasses import replace

from traceable.registry import Document, borrowed, derived, second_hand
from traceable.registry.provenance import PRINTED

_SOURCE = "ISO/TR 15144-1:2010"
_GEARS: dict[str, float | str] = {
    "z_1": 16, "z_2": 24, "m_n": 4.5, "alpha_n": 20, "beta": 0, "b": 14, "a": 91.5,
    "d_a1": 82.45, "d_a2": 118.35, "profile_modification": "none", "lubrication": "injection",
    "n_1": 2250, "K_A": 1.0, "K_v": 1.0, "K_Halpha": 1.0, "K_Hbeta": 1.0,
}  # fmt: skip
_EACH_GEAR = {"Ra_": 0.5, "E_": 206000, "nu_": 0.3, "lambda_M": 45, "c_M": 440, "rho_M": 7800}
_OIL = ("oil", "nu_40", "nu_100", "rho_15", "alpha_38")

_REPORTS = second_hand("Stage 10 as published calculation reports to ISO/TS 6336-22 state it.")
_EQUAL_STEPS = derived(
    "Only stages 8 and 10 are known. The stress at A and the square root of the torque are taken to rise by equal "
    "steps from stage to stage."
)
_LATER_FACTORS = derived(
    "The copy lacks this edition's test gears. These factors reproduce the λ_GFT of published reports for two oils "
    "within 0.06 %; with the 1.0 of ISO/TR 15144-1:2010 it comes out 4.6 % higher."
)
_AS_TESTED = derived("The test gears run at the temperature at which the oil reached its load stage.")


def declare(document: Document) -> None:
    is_source = document.name == _SOURCE
    origin = PRINTED if is_source else borrowed("The copy of this edition ends before its test gears.")
    data = replace(document.clause("B.3.1", "The test gears C-GF" if is_source else ""), standard=_SOURCE)
    ours = document.clause("")

    data.relation("T_1T = '171.6 N·m'", when="SKS == 8", origin=origin)
    data.relation("p_HT = '1191 N/mm²'", when="SKS == 8", origin=origin)
    ours.relation("T_1T = '265.1 N·m'", when="SKS == 10", origin=_REPORTS)
    ours.relation("p_HT = '1476 N/mm²'", when="SKS == 10", origin=_REPORTS)
    between = ours.under("SKS != 8 and SKS != 10")
    torque = "[sqrt('171.6 N·m') + (SKS - 8)/2*(sqrt('265.1 N·m') - sqrt('171.6 N·m'))]**2"
    between.relation(f"T_1T = {torque}", origin=_EQUAL_STEPS)
    between.relation("p_HT = '1191 N/mm²' + (SKS - 8)/2*('1476 N/mm²' - '1191 N/mm²')", origin=_EQUAL_STEPS)

    gears = document.subcalculation("reference", "Test gears C-GF")
    later = {} if is_source else {"K_v": 1.05, "K_Hbeta": 1.10}
    for name, value in (_GEARS | {name + i: value for name, value in _EACH_GEAR.items() for i in "12"}).items():
        if name in later:
            gears.clause(ours).constant(name, later[name], _LATER_FACTORS)
        else:
            gears.clause(data).constant(name, value, origin)
    for source in ("T_1 = T_1T", "p_H_Y_A = p_HT", *(f"{name} = {name}" for name in _OIL)):
        gears.clause(data).relation(source, origin=origin)
    gears.clause(ours).relation("theta_oil = theta_test", origin=_AS_TESTED)

    advice = replace(document.clause("5.4"), standard="ISO/TS 6336-22:2018")
    advice.limit(
        "lambda_GFT",
        "abs(theta_oil - theta_test) <= '15 K'",
        "Test and service temperature",
        "The oil's test is taken at {theta_test}, but it runs at {theta_oil}, more than 15 K apart. Its additives "
        "may act differently: have it tested at the service temperature, or agree on an extra margin.",
        when="not given(lambda_GFT) or given(theta_test)",
        origin=PRINTED if advice.standard == document.name else borrowed("This edition gives no figure for it."),
    )
