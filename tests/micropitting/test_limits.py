"""Each limit of validity warns on its far side, and only there."""

import html
import re
from collections import Counter

import pytest
import support
from support import EDITIONS, PART_22, TR_2010, TR_2014

QUIET = {  # inside every limit
    **dict.fromkeys(("a", "d_a1", "d_a2")),
    "n_1": "1500 rpm",
    "P": "150 kW",
    "lambda_GFP": 0.2,
}

AMOUNTS = {"profile_modification": None, "C_eff": "20 µm"}


def warnings(standard, **inputs):
    return support.run("spur", standard=standard, **QUIET | inputs).warnings


@pytest.mark.parametrize("standard", EDITIONS)
def test_a_case_inside_every_limit_has_no_warning(standard):
    assert warnings(standard) == []


@pytest.mark.parametrize(
    ("standards", "inside", "outside", "words"),
    [
        (EDITIONS, {"m_n": "3 mm", "P": "30 kW"}, {"m_n": "2.9 mm", "P": "30 kW"}, "The module 2.9 mm"),
        (EDITIONS, {"m_n": "11 mm"}, {"m_n": "11.1 mm"}, "The module 11.1 mm"),
        (EDITIONS, {"n_1": "1020 rpm"}, {"n_1": "1015 rpm"}, "outside the 8 m/s to 60 m/s"),
        (EDITIONS, {"n_1": "7635 rpm"}, {"n_1": "7645 rpm"}, "outside the 8 m/s to 60 m/s"),
        (EDITIONS, {"n_1": "256 rpm"}, {"n_1": "254 rpm"}, "not above 2 m/s"),
        (EDITIONS, {"alpha_n": "24.9 °"}, {"alpha_n": "25.1 °"}, "normal working pressure angle 25.1°"),
        (EDITIONS, {"beta": "25 °"}, {"beta": "26 °"}, "helix angle 26°"),
        (EDITIONS, {"beta": "30 °"}, {"beta": "45 °", "h_aP_star": 1.4}, "virtual contact ratio"),
        (EDITIONS, {"theta_M": "140 °C"}, {"theta_M": "141 °C"}, "bulk temperature of 141 °C"),
        (EDITIONS, {"theta_B_Y": "140 °C"}, {"theta_B_Y": "141 °C"}, "contact temperature of 141 °C"),
        (EDITIONS, AMOUNTS | {"C_a1": "40 µm"}, AMOUNTS | {"C_a1": "41 µm"}, "pinion's tip relief of 41 µm"),
        (EDITIONS, AMOUNTS | {"C_a2": "0 µm", "C_eff": None}, AMOUNTS | {"C_a2": "41 µm"}, "wheel's tip relief"),
        (EDITIONS, {"d_a2": "468 mm"}, {"d_a2": "468.1 mm"}, "touch the root of its mate"),  # 456 + 12·(1.25 - 0.2485)
        ((TR_2010, TR_2014), {"beta": "8 °"}, {"beta": "10 °"}, "total contact ratio"),
        ((PART_22,), {"h_Y": "0.101 µm"}, {"h_Y": "0.1 µm"}, "wear may take over"),
        ((PART_22,), {"n_1": "10180 rpm"}, {"n_1": "10190 rpm"}, "churning and windage"),
    ],
)
def test_limits(standards, inside, outside, words):
    for standard in standards:
        assert words not in " ".join(warnings(standard, **inside))
        assert words in " ".join(warnings(standard, **outside))


@pytest.mark.parametrize(("standard", "example"), [(TR_2010, "helical"), (TR_2014, "method-a"), (PART_22, "helical")])
def test_no_warning_stands_twice_on_a_sheet(standard, example):
    hot = AMOUNTS | {"theta_oil": "145 °C", "n_1": "200 rpm", "C_a1": "50 µm", "C_a2": "5 µm", "x_2": 0.5}
    result = support.run(example, standard=standard, **hot)
    assert len(result.warnings) >= 6
    sheet = " ".join(re.sub("<script.*?</script>|<[^>]*>", "", result.render("html", plots=False).decode()).split())
    sheet = html.unescape(sheet)
    # What follows the last figure, with β as a sheet sets it.
    endings = Counter(re.split(r"\d\S*", warning.replace("beta", "β"))[-1] for warning in result.warnings)
    assert len(set(result.warnings)) == len(result.warnings)
    assert {ending: sheet.count(ending) for ending in endings} == endings
