"""One fact reaches every standard. The figures were worked out by stating it under each standard's own name."""

import math

import pytest
import support
from support import EDITIONS, PART_22

import traceable
from traceable.registry import discovery
from traceable.registry.entries import Formula
from traceable.registry.provenance import Provenance

T, PART_20, PART_4 = "three-standards", "ISO/TS 6336-20:2017", "ISO/TS 6336-4:2019"
HEADLINES = ("S_lambda", "S_B", "A_FF_max")


def headlines(**inputs):
    result = support.run(T, **inputs)
    return [result[name] for name in HEADLINES]


def saying(words, result, kind="warning"):
    """The standards that have a finding with these words."""
    calculations = result.record()["calculations"]
    return [
        c["standard"] for c in calculations if any(f["kind"] == kind and words in f["message"] for f in c["findings"])
    ]


@pytest.mark.parametrize("name", ["K_mp", "K_gamma"])
def test_the_load_path_has_two_names(name):
    assert headlines(**{name: 1.35}) == pytest.approx([3.832, 3.580, 0.423], abs=5e-4)


@pytest.mark.parametrize("standard", [*EDITIONS, PART_20, PART_4])
def test_each_source_of_the_factor_reaches_each_standard(standard):
    def result(**inputs):
        frame = support.frame(support.case(T, standard=standard, theta_M="80 °C", **inputs))
        return float(frame.value(discovery.load(standard).results[0]).array)

    plain = result()
    for source, factor in (({"n_p": 7}, 1.5), ({"Phi": "2 °"}, 1.1), ({"K_mp": 1.2}, 1.2)):
        found = result(**source)
        assert found == pytest.approx(result(K_gamma=factor), rel=1e-12), source
        assert found != pytest.approx(plain, rel=1e-3), source


def test_a_stated_factor_goes_before_the_estimate_from_the_planets():
    assert support.run(T, standard=PART_20, n_p=7, K_gamma=1.2)["K_mp"] == 1.2


def test_two_different_values_are_both_used_with_a_warning():
    result = support.run(T, K_gamma=1.35, K_mp=1.1)
    assert result["S_lambda"] == support.run(T, standard=PART_22, K_gamma=1.35)["S_lambda"]
    assert result["S_B"] == support.run(T, standard=PART_20, K_mp=1.1)["S_B"]
    assert saying("two names for one factor", result) == [PART_22, PART_20, PART_4]


@pytest.mark.parametrize(
    "stated",
    [
        {"theta_M": "110 °C"},
        {"theta_M1": "110 °C"},
        {"theta_M2": "110 °C"},
        {"theta_Mi": "110 °C"},
        {"theta_M1": "90 °C", "theta_M2": "110 °C"},
    ],
)
def test_micropitting_takes_the_higher_bulk_temperature(stated):
    assert support.run(T, standard=PART_22, **stated)["S_lambda"] == pytest.approx(1.567, abs=5e-4)


def test_a_hotter_gear_beside_a_stated_bulk_temperature_is_named():
    assert saying("theta_M1 = 110 °C", support.run(T, standard=PART_22, theta_M="80 °C", theta_M1="110 °C"))


def test_the_two_steels():
    result = support.run(T, standard=[PART_22, PART_20], rho_M1="7800 kg/m³", rho_M2="7800 kg/m³")
    assert result["S_B"] == pytest.approx(4.76, abs=5e-3)
    assert saying("c_M1 = 485 J/(kg·K) against 440 J/(kg·K)", result, "note") == [PART_20]
    assert "assume different steels" in " ".join(result.render().decode().split())


def test_partial_thermal_data_are_completed_by_the_steel_of_scuffing():
    assert support.run(T, standard=PART_20, c_M1="460 J/(kg·K)")["B_M1"] == pytest.approx(math.sqrt(7.8 * 460 * 50))


@pytest.mark.parametrize(
    ("stiffness", "amount", "warned"),
    [
        ("c_gamma", "2 µm", 3),
        ("c_gamma", "38 µm", 0),
        ("c_gammaalpha", "300 µm", 3),
        ("c_prime", "2 µm", 3),
        ("c_prime", "38 µm", 0),
    ],
)
def test_amounts_that_contradict_the_statement_of_relief(stiffness, amount, warned):
    stated = {stiffness: "14 N/(mm·µm)" if stiffness == "c_prime" else "20 N/(mm·µm)"}
    result = support.run(T, C_a1=amount, C_a2=amount, **stated)
    assert len(saying("contradicts profile_modification = both", result)) == warned


@pytest.mark.parametrize(
    ("stated", "warned"),
    [
        ({"scuffing_material": "nitrided"}, [PART_4]),
        ({"micropitting_material": "through_hardened"}, [PART_4]),
        ({"scuffing_material": "phosphated", "micropitting_material": "case_carburized"}, []),
    ],
)
def test_flank_fracture_is_for_case_carburized_gears(stated, warned):
    assert saying("is for case carburized gears", support.run(T, **stated)) == warned


def test_the_steel_reaches_both_tables():
    factors = {"standard": [PART_22, PART_20], "W_W": None, "X_W": None}
    for name in ("micropitting_material", "scuffing_material"):
        result = support.run(T, **factors, **{name: "case_carburized_high_austenite"})
        assert (result["W_W"], result["X_W"]) == (0.95, 0.85)
    assert saying("no counterpart", support.run(T, **factors, scuffing_material="nitrided")) == [PART_22]
    two = support.run(T, **factors, scuffing_material="nitrided", micropitting_material="case_carburized")
    assert saying("not the same steel", two) == [PART_22, PART_20]


def for_one(standard, **inputs):
    data = support.case(T).to_data()
    return traceable.run(data | {"inputs": data["inputs"] | {standard: inputs}})


@pytest.mark.parametrize(
    ("inputs", "warned"),
    [
        ({"b": "170 mm"}, [PART_22, PART_20, PART_4]),
        ({"K_mp": 1.2}, [PART_22, PART_4]),
        ({"theta_M1": "110 °C"}, [PART_22]),
        ({"E_1": "190000 N/mm²"}, [PART_22, PART_4]),
        ({"Ra_1": "0.24 µm", "S_FZG": 13, "b": "160 mm"}, []),
    ],
)
def test_what_is_stated_for_one_standard_is_not_silently_otherwise_in_another(inputs, warned):
    assert saying("Unless that is meant, state it under [inputs]", for_one(PART_20, **inputs)) == warned


def test_an_input_that_the_standards_share_is_read_by_each_whose_result_rests_on_its_quantity():
    """Each stated input of the pair gives every standard that has a value of that name the same one."""
    stated = {"E_1": "200000 N/mm²", "nu_2": 0.29, "c_M1": "470 J/(kg·K)", "lambda_M1": "48 W/(m·K)", "K_mp": 1.1}
    stated |= {"rho_M2": "7850 kg/m³", "c_gamma": "19 N/(mm·µm)", "C_a1": "30 µm", "theta_M1": "80 °C", "n_p": 2}
    calculations = support.run(T, **stated).record()["calculations"]
    for names in [*({name} for name in stated), {"K_gamma", "K_mp"}, {"c_gamma", "c_gammaalpha"}]:
        assert len({each["values"][n]["value"] for each in calculations for n in names if n in each["values"]}) == 1


def defaults(calculation):
    for each in calculation["inputs"]:
        if each.get("default") and each["name"].isidentifier():
            value = calculation["values"][each["name"]]
            yield each["name"], f"{value['value']} {value['unit']}".strip()


@pytest.mark.parametrize("example", [T, "scuffing-bevel", "scuffing-hypoid", "method-a", "measured-profiles"])
def test_typing_a_default_that_the_sheet_shows_changes_no_result(example):
    """Of the standard that shows it. Where two assume different steels, typing one's steel gives it to both."""
    for calculation in support.bundled(example).record()["calculations"]:
        standard, typed = calculation["standard"], dict(defaults(calculation))
        assert typed
        for name, text in typed.items():
            frame = support.frame(support.case(example, standard=standard, **{name: text}))
            for result in discovery.load(standard).results:
                assert frame.value(result).array == pytest.approx(calculation["values"][result]["value"], rel=5e-3), (
                    name
                )


def test_a_fault_of_the_pair_is_told_once_with_its_real_reason():
    with pytest.raises(traceable.InputError) as refusal:
        support.run(T, d_a1="208 mm", d_a2="790 mm")
    (problem,) = refusal.value.problems
    assert problem.startswith("The transverse contact ratio") and "double contact" in problem
    (message,) = traceable.batch(support.case(T, d_a2="790 mm"), d_a1=([208], "mm")).messages
    assert message == problem


@pytest.mark.parametrize("standard", [*EDITIONS, PART_20, PART_4])
def test_what_is_borrowed_stands_where_it_is_cited(standard):
    borrowed = [e for e in discovery.load(standard).entries if e.origin.provenance is Provenance.BORROWED]
    assert borrowed
    for entry in (each for each in borrowed if isinstance(each, Formula)):
        source = discovery.load(entry.citation.standard)
        assert entry.citation in {each.citation for each in source.entries}, entry.source
