"""What is refused, warned of and noted."""

import re

import pytest
import support
from load_factors.published import run

import traceable

OLD = {"tolerance_edition": "1995"}


def refusal(pair, **changes):
    with pytest.raises(traceable.InputError) as refused:
        run(pair, **changes)
    return refused.value.problems


@pytest.mark.parametrize(
    ("pair", "changes", "message"),
    [
        (
            "K01",
            {"Q": 12},
            r"1328-1:2013 has no tolerances for Q_1 = 12, only for 1 to 11\..* f_pt1, f_falpha1 and f_H",
        ),
        ("K01", {"b_2": 1300}, r"only for 4 mm to 1200 mm\..* f_pt2"),
        ("K01", {"b_2": 1100, **OLD}, r"1328-1:1995 has no tolerances .* only for 4 mm to 1000 mm"),
        ("K01", {"b": 3}, "only for 4 mm to 1200 mm"),
        ("K01", {"b_1": 40}, "b_1 = 40 mm is below b = 44 mm"),
        ("K01", {"d_i1": 140}, r"d_i1 = 140 mm must lie between 0 and the root diameter of 137\.98"),
        ("K01", {"d_i2": -377.5}, "must lie between 0 and the root diameter"),
        ("K01", {"s_R": None}, "State both the web thickness b_s and the rim thickness s_R"),
        ("K01", {"b_s": None}, "State both the web thickness b_s and the rim thickness s_R"),
        ("K01", {"s_R": 300}, "leaves no room for a web"),
        ("K01", {"d_f1": 170}, "does not fit the tip diameter"),
        ("K01", {"y_beta": 9}, "y_beta = 9 µm exceeds F_betax"),
        ("K01", {"double_helical": "yes"}, "double_helical is stated, but beta is 0"),
        ("N2 ring", {"d_i2": 1950}, "is the outer diameter, which must be larger"),
        ("N2 ring", {"ring_motion": "turning"}, "K_v .* state d_i2"),
        ("N2", {"K_Hbeta": None}, r"K_Hbeta \(face load factor\) is missing.* state f_sh"),
        ("K01", {"l": None, "arrangement": None}, r"K_Hbeta .* state l \(.*\) and arrangement"),
        ("K01", {"material": "through_hardened", "sigma_Hlim": None}, "state sigma_Hlim"),
    ],
)
def test_refusals(pair, changes, message):
    assert re.search(message, "\n".join(refusal(pair, **changes)))


def test_a_factor_that_lacks_only_an_earlier_one_is_not_told_of():
    (problem,) = refusal("K01", s=None)
    assert problem.startswith("K_Hbeta")


def test_the_deviations_that_a_refusal_names_are_enough():
    deviations = {f"{name}{i}": 60 for name in ("f_pt", "f_falpha", "f_Hbeta") for i in "12"}
    assert run("K01", Q=12, f_Hbeta5=8, **deviations)["f_falpha"] == 60


@pytest.mark.parametrize(
    ("pair", "changes", "message"),
    [
        ("K01", {"n_1": 5700}, r"main resonance range.* resonance speed of 6629"),
        ("K01", {"n_1": 8500}, "only interpolated"),
        ("K01", {"T_1": 100, "Q": 10, "n_1": 4000}, r"comes to 5\.\d+ and is cut to 2"),
        ("K01", {"T_1": 200}, "below 100 N/mm"),
        ("K01", {"F_betax": 100}, "only part of the face"),
        ("K01", {"s": 27}, "0.3 or more of the bearing span"),
        ("K01", {"l": 40}, "shorter than the face width"),
        ("K01", {"d_sh": 440}, "d_sh = 440 mm is unusual for a pinion of 150 mm"),
        ("K01", {"s": 0.1}, "not the ratio s/l"),
        ("K01", {"f_sh": 0.003}, "Check whether it is in mm"),
        ("K01", {"f_ma": 0.015, "contact_pattern": None}, "Check whether it is in mm"),
        ("K01", {"b_s": 1.1}, "not the ratio b_s/b"),
        ("K01", {"s_R": 5}, "not in modules"),
        ("K01", {"sigma_Hlim": 430, "Q": 5}, "430 N/mm² is unusual for a pinion"),
        ("K01", {"material_2": "through_hardened"}, "1500 N/mm² is unusual for a wheel"),
        ("K01", {"relief_compensates": "yes"}, "has no amount of relief"),
        ("K01", {"b": 185}, "more than 1.2 times"),
        ("K01", {"b": 230, "material": "through_hardened"}, "more than 1.5 times"),
        ("K01", {"alpha_n": 26}, "validated for alpha_wn"),
        ("K01", {"Q_2": 8}, "Q = 6 is finer than Q_2 = 8"),
        ("K01", {"material_2": "grey_iron"}, "E_2 = 206000 N/mm² is that of steel"),
        ("K02", {"f_pb": 40}, "Choose a finer tolerance class"),
        ("N2", {}, "x_1 ≥ x_2"),
        ("N2", {}, "state its K_v as K_v_other"),
        ("N2", {"K_gamma": None}, "K_gamma is not stated"),
        ("N2 ring", {}, "first estimate"),
        ("N2 ring", {"K_Hbeta": None, "s": 0}, "does not hold for a planet"),
    ],
)
def test_warnings(pair, changes, message):
    assert re.search(message, "\n".join(run(pair, **changes).warnings))


def test_main_resonance_is_a_warning_on_page_one():
    sheet = " ".join(run("K01", n_1=5700).render("text").decode().split())
    assert sheet.index("main resonance range") < sheet.index("Number of teeth")


def test_a_warning_without_a_condition_reaches_the_sheet():
    assert "first estimate" in " ".join(run("N2 ring").render("text").decode().split())


@pytest.mark.parametrize("pair", ["K01", "TR30-1", "K02"])
def test_the_published_pairs_raise_no_warning(pair):
    assert run(pair).warnings == []


def test_a_limit_shows_only_with_the_step_that_it_concerns():
    assert run("K01", n_1=5700, K_v=1.5).warnings == []
    assert run("K01", s=27, f_sh=3).warnings == []
    assert run("K01", s=27, helix_modification="helix_correction").warnings == []


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({}, "by Method C"),
        ({}, "contact pattern that is favourable"),
        ({"helix_modification": "helix_correction"}, "best manufacture"),
        ({"d_a1": 160, "d_a2": 462}, "up to 10 % lower"),
    ],
)
def test_notes(changes, message):
    assert any(message in each["message"] for each in support.findings(run("K01", **changes), "note"))
