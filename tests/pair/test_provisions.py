"""What the standards say in words reaches the sheets that it concerns, under its clause, and no others."""

import pytest
import support

SCUFFING = "scuffing-bevel"
GEAR_TEST = {"S_FZG": None, "theta_MT": "150 °C", "theta_flmaxT": "200 K"}
SLOW = {"n_1": "100 rpm", "P": "17.014 kW"}


def told(example, kind, words, **inputs):
    """The citations of the findings that hold these words."""
    found = support.findings(support.run(example, **inputs), kind)
    return [citation for each in found if words in each["message"] for citation in each["citations"]]


@pytest.mark.parametrize(
    ("example", "kind", "words", "clause", "applies", "does_not"),
    [
        (SCUFFING, "note", "one stage below", "10.4", {}, GEAR_TEST),
        (SCUFFING, "note", "is for mineral oils", "10.2", GEAR_TEST, {}),
        (SCUFFING, "warning", "only for mineral", "10.2", GEAR_TEST | {"X_W": 1.25, "anti_scuff": "yes"}, GEAR_TEST),
        (SCUFFING, "note", "same kind of friction", "6.1", {"theta_S": "480 °C"}, {}),
        (SCUFFING, "note", "resemble the service", "10.1", {"anti_scuff": "yes"}, {"anti_scuff": "no"}),
        (SCUFFING, "note", "Running slower", "10.5", {"anti_scuff": "yes", "t_c": "900 µs"}, {"anti_scuff": "yes"}),
        (SCUFFING, "note", "follows Annex B", "Annex B", {}, {"C_eff": "30 µm"}),
        (
            SCUFFING,
            "warning",
            "such as 50 K",
            "10.5",
            {"theta_S": "200 °C", "S_B_min": 1.2, "Delta_theta_min": None},
            {"theta_S": "220 °C", "S_B_min": 1.2, "Delta_theta_min": None},
        ),
        ("spur", "note", "comes from Annex A", "5.4", {}, {"lambda_GFP": 0.2}),
        ("spur", "note", "agreed to that beforehand", "Introduction", {}, {"standard": support.TR_2010}),
        ("spur", "note", "has replaced it", "Foreword", {"standard": support.TR_2014}, {}),
        ("spur", "note", "is an approximation", "14.1", {}, {"theta_M1": "90 °C"}),
        ("method-a", "note", "must be stated as 1", "8.2", {}, {"K_A": 1, "K_v": 1}),
        ("method-a", "warning", "wear may take over", "5.1", SLOW, {}),
        ("measured-profiles", "note", "typical of the flank", "6.3.2", {}, {"residual_stress_1": None}),
    ],
)
def test_a_provision_stands_where_it_applies(example, kind, words, clause, applies, does_not):
    assert [each.rpartition(", ")[2] for each in told(example, kind, words, **applies)] == [clause]
    assert told(example, kind, words, **does_not) == []


def test_what_every_sheet_of_a_standard_says():
    notes = " ".join(each["message"] for each in support.findings(support.run("three-standards"), "note"))
    for words in ("No figure is set for S_λ,min", "such as 50 K", "6336-20:2022", "Annex A is informative"):
        assert words in notes


@pytest.mark.parametrize("standard", support.EDITIONS)
def test_the_test_gears_140_degrees_are_a_note(standard):
    result = support.run("spur", standard=standard)
    assert "140 °C" not in " ".join(result.warnings)
    assert sum("140 °C" in each["message"] for each in support.findings(result, "note")) == 1


def test_a_field_of_method_bs_stresses_has_its_film_at_the_pitch_point():
    assert support.run("method-a")["h_C"] == pytest.approx(support.run("spur")["h_C"], rel=1e-4)
