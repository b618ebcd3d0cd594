"""How a case states its inputs: units, sources, overrides, other data to start from, and several standards."""

import math
import tomllib

import pytest
import support
from pytest import approx
from support import EDITIONS, PAIRS, PART_22, TR_2010, TR_2014

import traceable

INCH, POUND_FORCE, POUND, BTU = 25.4, 4.4482216152605, 0.45359237, 1055.05585262
ANNEX_B = support.example_text("annex-b")


def from_text(text):
    return traceable.run(tomllib.loads(text))


def values(result):
    """Every number of the first calculation, by its name and point."""
    table = result.record()["calculations"][0]["values"]
    pairs = ((name, each["value"]) for name, each in table.items())
    return {
        (name, *point): v
        for name, value in pairs
        for *point, v in (value.items() if isinstance(value, dict) else [[value]])
        if not isinstance(v, str)
    }


def names(result, kind):
    return [name for each in support.findings(result, kind) for name in each["symbols"]]


@pytest.mark.parametrize("standard", EDITIONS)
def test_us_customary_units_give_the_same_results(standard):
    lengths = {"m_n": 10.93, "a": 200, "b": 21.4, "d_a1": 221.4, "d_a2": 221.4}
    each_gear = {
        "Ra_": f"{900 / INCH} µin",
        "E_": f"{206000 * INCH**2 / POUND_FORCE} psi",
        "rho_M": f"{7800 * 0.3048**3 / POUND} lb/ft³",
        "c_M": f"{440 * POUND / 1.8 / BTU} Btu/(lb·°F)",
        "lambda_M": f"{45 * 3600 * 0.3048 / 1.8 / BTU} Btu/(h·ft·°F)",
    }
    customary = {
        **{name: f"{value / INCH} in" for name, value in lengths.items()},
        **{name + gear: value for name, value in each_gear.items() for gear in "12"},
        "T_1": f"{1878 / POUND_FORCE / 0.3048} lbf·ft",
        "theta_oil": "194 °F",
        "theta_test": "194 °F",
        "nu_40": f"{210 / INCH**2} in²/s",
        "nu_100": "18.5 cSt",
        "rho_15": f"{895 * 0.3048**3 / POUND} lb/ft³",
    }
    metric, converted = (support.run("annex-b", standard=standard, **inputs) for inputs in ({}, customary))
    assert values(converted) == approx(values(metric), rel=1e-9, abs=1e-30)
    assert converted.record()["digests"] == metric.record()["digests"]


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("T_1", ["1878 Nm", "1 878 N·m", "1.878 kN·m"]),
        ("m_n", ["10,93 mm", "0.01093 m"]),
        ("n_1", ["3000 min^-1", "50 Hz", f"{100 * math.pi} rad/s"]),
        ("theta_oil", ["194 °F", "363.15 K"]),
        ("E_1", ["206 GPa", "206000 N/mm2"]),
        ("Ra_1", ["0.9 \u00b5m", "0.9 \u03bcm", "0.9 um"]),
        ("rho_15", ["0.895 g/cm³"]),
        ("oil", ["Mineral", " MINERAL\u00a0"]),
    ],
)
def test_spellings_of_one_value(name, spellings):
    expected = support.bundled("annex-b")["S_lambda"]
    assert [support.run("annex-b", **{name: each})["S_lambda"] for each in spellings] == approx(
        [expected] * len(spellings), rel=1e-12
    )


def test_a_source_is_shown_beside_its_input():
    sheet = from_text(ANNEX_B.replace("K_v = 1.15", 'K_v = { value = 1.15, source = "Report 4711" }')).render().decode()
    assert any("K_v" in line and "Report 4711" in line for line in sheet.splitlines())


def test_a_stated_value_replaces_its_formula_and_is_flagged():
    result = support.run("annex-b", theta_M="100 °C")
    assert result["theta_B_Y"]["C"] == 100
    (override,) = support.findings(result, "override")
    assert override["symbols"] == ["theta_M"]
    assert "Formula (79)" in override["message"]
    assert names(result, "unused") == ["lubrication"]


def test_what_no_step_needs_is_flagged():
    assert names(support.run("annex-b"), "unused") == []
    assert names(support.run("annex-b", C_f1="20 µm"), "unused") == ["C_f1"]
    assert names(from_text(f'{ANNEX_B}[inputs."{PART_22}"]\nmu_m = 0.06'), "unused") == [f"mu_m for {PART_22}"]


# Data as engineers have it


def derived(result):
    findings = support.findings(result, "provenance")
    return {name for each in findings if each["provenance"] == "derived" for name in each["symbols"]}


@pytest.mark.parametrize("standard", EDITIONS)
class TestOtherData:
    """The figures are those of the outside report behind the helical example."""

    def test_the_centre_distance_follows_from_the_shifts(self, standard):
        result = support.run("helical", standard=standard, a=None)
        assert result["a"] == approx(101.845, abs=0.0005)
        assert "a" in derived(result)

    @pytest.mark.parametrize(("gear", "shift"), [(1, 0.3255), (2, 0.0739)])
    def test_a_shift_follows_from_the_centre_distance(self, standard, gear, shift):
        result = support.run("helical", standard=standard, **{f"x_{gear}": None, f"d_a{gear}": None})
        assert result[f"x_{gear}"] == approx(shift, abs=0.0001)
        assert f"x_{gear}" in derived(result)

    def test_tip_diameters_follow_from_the_rack_and_are_flagged(self, standard):
        result = support.run("spur", standard=standard, d_a1=None, d_a2=None)
        assert (result["d_a1"], result["d_a2"]) == approx((164.982, 465.018))
        assert {"d_a1", "d_a2", "h_aP_star"} <= set(names(result, "default"))
        assert support.run("spur", standard=standard, d_a1=None, h_aP_star=1.1)["d_a1"] == approx(164.982 + 1.2)

    def test_the_module_follows_from_the_diametral_pitch(self, standard):
        result = support.run("helical", standard=standard, P_d=f"{25.4 / 1.5} 1/in")
        assert result["m_n"] == approx(1.5)
        assert "m_n" in derived(result)

    def test_torque_and_power_may_both_be_stated_if_they_agree(self, standard):
        assert support.run("annex-b", standard=standard, T_1="1878 N·m", P="590 kW")["theta_M"] == approx(
            153.6, abs=0.05
        )

    def test_shifts_that_do_not_suit_the_centre_distance_are_flagged(self, standard):
        assert "do not suit" not in " ".join(support.run("spur", standard=standard).warnings)
        assert "do not suit" in " ".join(support.run("spur", standard=standard, x_2=0.2485).warnings)


# A list of standards


def test_a_list_of_standards_gives_each_its_own_result_on_one_sheet():
    together = support.run("helical", standard=list(EDITIONS))
    sheet = together.render().decode()
    first_page = sheet[: sheet.index("Needs attention\n")]
    for standard in EDITIONS:
        alone = support.run("helical", standard=standard)["S_lambda"]
        assert together["S_lambda", standard] == alone
        assert standard in first_page
        assert f"S_λ = {alone:#.4g}" in first_page
    with pytest.raises(KeyError, match="differs between"):
        together["S_lambda"]


def test_a_table_for_one_standard_holds_for_that_one_alone():
    text = ANNEX_B.replace(f'"{TR_2010}"', str(list(EDITIONS)))
    result = from_text(f'{text}[inputs."iso/tr 15144-1:2014"]\nmu_m = 0.06\nP = "300 kW"\n')
    assert (result["mu_m", TR_2014], result["T_1", TR_2014]) == approx((0.06, 300_000 / (100 * math.pi)))
    assert (result["mu_m", TR_2010], result["T_1", TR_2010]) == approx((0.048, 1878), abs=0.0005)


def test_the_verdict_fails_if_any_standard_does():
    result = support.run("annex-b", standard=[TR_2010, PART_22], S_lambda_min=0.63)
    assert [each["verdict"] for each in result.record()["calculations"]] == ["fail", "pass"]
    assert (result.verdict, result.ok) == ("fail", False)


def test_a_name_with_two_meanings_is_stated_for_one_standard():
    with pytest.raises(traceable.InputError, match=r"X_L: it means different things .* under \[inputs\."):
        support.run("three-standards", X_L=0.9)
    usual = support.bundled("three-standards")
    stated = from_text(f'{support.example_text("three-standards")}[inputs."{PART_22}"]\nX_L = 0.4\n')
    assert stated["mu_m", PART_22] == approx(usual["mu_m", PART_22] * 0.4 / 0.8)
    assert stated["S_B"] == usual["S_B"]


@pytest.mark.parametrize("example", PAIRS)
def test_no_calculation_of_an_example_has_a_warning_twice(example):
    for calculation in support.bundled(example).record()["calculations"]:
        messages = [each["message"] for each in calculation["findings"] if each["kind"] in ("warning", "note")]
        assert sorted(set(messages)) == sorted(messages)
