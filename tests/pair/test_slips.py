"""A slip of the hand gets a warning that names it, and a sound case gets none."""

import pytest
import support
from support import EDITIONS, PAIRS, PART_22

import traceable
from traceable.registry import discovery
from traceable.registry.symbols import Input

T, PART_20, PART_4 = "three-standards", "ISO/TS 6336-20:2017", "ISO/TS 6336-4:2019"
FROM_THE_RACK = dict.fromkeys(("a", "d_a1", "d_a2"))
RING = {"z_1": 40, "z_2": -44, "m_n": "2 mm", "a": "-4 mm", "d_a1": "83.6 mm", "d_a2": "-84.6 mm", "P": "5 kW"}
RING |= {"x_1": None, "x_2": None}
DEEP = FROM_THE_RACK | {"z_1": 40, "x_1": 0, "x_2": 0, "h_aP_star": 1.3}


def new_warnings(example, **inputs):
    """Without flank fracture, unless the inputs name it."""
    inputs = {"standard": [PART_22, PART_20]} | inputs if example == T else inputs
    return " ".join(set(support.run(example, **inputs).warnings) - set(support.bundled(example).warnings))


@pytest.mark.parametrize(
    ("example", "slip", "words"),
    [
        (T, {"beta": "0 °", "standard": [PART_22, PART_20, PART_4]}, "x_2 = 1.577"),
        (T, {"beta": "0 °", "x_1": None, "standard": PART_22}, "Check beta = 0°"),
        (T, {"Ra_1": "0.4 nm"}, "Ra_1 = 4e-4 µm is unusual"),
        (T, {"nu_40": "3200 mm²/s"}, "nu_40 = 3200 mm²/s and nu_100 = 36 mm²/s do not belong to one gear oil"),
        (T, {"nu_100": "3.6 mm²/s", "standard": PART_20}, "do not belong to one gear oil"),
        (T, {"S_FZG": 20}, "S_FZG = 20 is unusual"),
        (T, {"mu_m": 0.02}, "mu_m = 0.02 is unusual"),
        (T, {"P": "975 W"}, "or the power P"),
        (T, {"theta_M": "50 °C", "standard": PART_22}, "theta_M = 50 °C is below the oil's"),
        (T, {"theta_M1": "50 °C", "standard": PART_22}, "theta_M1 = 50 °C is below the oil's"),
        (T, {"b": "1400 mm"}, "face width b = 1400 mm is unusual"),
        (T, {"eta_oil": "9 mPa·s"}, "eta_oil = 9 mPa·s is more than 15 % off"),
        (T, {"F_ex": "900 N"}, "State double_helical"),
        (T, DEEP | {"standard": PART_20}, "above 2, point B lies beyond D"),
        ("spur", FROM_THE_RACK | {"z_1": 12, "z_2": 45, "x_1": 1.0, "x_2": 0}, "thickness comes to -1.09"),
        ("spur", FROM_THE_RACK | {"z_1": 14, "z_2": 15, "x_1": 0, "x_2": 0.3}, "undercuts the pinion's teeth"),
        ("spur", FROM_THE_RACK | {"z_1": 76, "z_2": 25}, "z_1 = 76 is above z_2 = 25"),
        ("spur", RING, "tips of pinion and ring collide"),
        ("spur", RING | {"standard": PART_20, "S_FZG": 12, "C_eff": "20 µm"}, "tips of pinion and ring collide"),
        ("scuffing-bevel", {"z_1": 43, "z_2": 17}, "z_1 = 43 is above z_2 = 17"),
        ("scuffing-bevel", {"b": "150 mm", "C_a1": None, "C_a2": None}, "b = 150 mm is unusual for the mean cone"),
    ],
)
def test_a_slip_is_named(example, slip, words):
    assert words in new_warnings(example, **slip)


def test_a_sun_may_be_the_larger_gear():
    assert "above z_2" not in new_warnings("spur", **FROM_THE_RACK, z_1=76, z_2=25, n_p=3)


@pytest.mark.parametrize(("z_2", "collides"), [(-47, True), (-48, True), (-49, False), (-60, False)])
def test_standard_internal_teeth_need_nine_more_than_their_pinion(z_2, collides):
    """The rule of thumb of gear catalogues, for 20° and no profile shift."""
    frame = support.frame(support.case("spur", **FROM_THE_RACK, z_1=40, z_2=z_2, x_1=0, x_2=0))
    assert (frame.value("j_a").array < 0) == collides


@pytest.mark.parametrize("standard", [*EDITIONS, PART_20, PART_4])
def test_every_number_that_a_case_states_has_a_usual_range(standard):
    for symbol in discovery.load(standard).symbols.values():
        if isinstance(symbol, Input) and not symbol.choices and not symbol.reader:
            usual = symbol.usual_interval
            assert symbol.usual and symbol.interval.holds(usual.low) and symbol.interval.holds(usual.high), symbol.name


def test_a_variant_outside_the_usual_range_is_marked():
    variants = traceable.batch(support.case(T, standard=PART_22), Ra_1=([0.4, 0.004], "µm"))
    assert ["Usual range of Ra_1" in each for each in variants.messages] == [False, True]


@pytest.mark.parametrize("example", PAIRS)
def test_no_example_raises_a_false_alarm(example):
    """A warning that cites no document is one of our own plausibility checks."""
    calculations = support.bundled(example)._calculations
    warnings = [finding for each in calculations for finding in each.findings if finding.kind == "warning"]
    assert [each.message for each in warnings if not any(entry.citation.clause for entry in each.entries)] == []
