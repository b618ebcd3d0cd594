import pytest
from importers.samples import PAIR, PART_20, PART_22, PLANETARY, data_file, imported, values

import traceable


def pair(**changes):
    return data_file(PAIR, changes)


@pytest.mark.parametrize("mark", ["¶", ";"])
def test_a_pair_gives_the_published_figures(mark):
    result = traceable.run(imported(data_file(PAIR, mark=mark)).case, C_eff="49.04366 µm")
    assert result["theta_M", PART_22] == pytest.approx(84.455648, rel=1e-5)
    assert result["S_lambda"] == pytest.approx(1.66719, rel=1e-3)
    assert result["w_Bt"] == pytest.approx(664.588, rel=1e-5)
    assert result["theta_S"] == pytest.approx(451.992, rel=1e-5)
    assert all("pitch line velocity" in warning for warning in result.warnings)


def test_each_input_cites_the_file_and_the_key_and_no_path_is_copied():
    found = imported(pair(), "C:\\Users\\someone\\winch.Z12")
    inputs = found.case.to_data()["inputs"]
    assert all(entry["source"].startswith("winch.Z12: ") for entry in inputs.values())
    assert inputs["m_n"] == {"value": "6 mm", "source": "winch.Z12: ZS.Geo.mn"}
    assert "someone" not in found.text
    assert (found.missing, found.notes) == ({}, [])


def test_a_script_holds_no_entries():
    assert values(pair(**{"script.direct": "a=1;\nZS.Geo.mn=99;\nZS.KA = 9\n"})) == values(pair())


def test_the_larger_gear_may_come_first():
    swap = {"ZR[0]": "ZR[1]", "ZR[1]": "ZR[0]"}
    entries = {swap.get(key[:5], key[:5]) + key[5:]: value for key, value in PAIR.items()}
    found = values(data_file(entries, {"ZR[0].nnominal": 145, "ZR[0].MPoptCa": 1}))
    assert found == values(pair()) | {"driver": "wheel", "profile_modification": "wheel_tip"}


def test_an_internal_pair_has_isos_signs_and_is_rated_for_scuffing():
    data = pair(**{"ZR[1].z": -76, "ZR[1].da.nul": -446.98, "ZP[0].a": -153})
    assert [values(data)[name] for name in ("z_2", "d_a2", "a")] == [-76, "-446.98 mm", "-153 mm"]
    assert imported(data).case.standards == (PART_20,)


def test_double_helical_gears_lose_their_gap():
    found = values(pair(**{"ZS.PfeilZahn": 1, "ZS.Geo.beta": -0.523599, "ZS.PfeilNutB": 4}))
    assert [found[name] for name in ("double_helical", "beta", "b")] == ["yes", "30 °", "40 mm"]
    assert values(pair(**{"ZS.PfeilNutB": 4}))["b"] == "44 mm"


@pytest.mark.parametrize(
    ("changes", "absent"),
    [
        ({"ZS.Oil.MicroPittingTest": 0}, {"SKS", "theta_test"}),
        ({"ZS.Oil.ScoringTest": 2}, {"S_FZG"}),
        ({"ZP[0].KHb": 0}, {"K_v", "K_Halpha", "K_Hbeta"}),
        ({"ZP[0].KHb": 0, "Zst.KVFlag": 1}, {"K_Halpha", "K_Hbeta"}),
        ({"ZS.Oil.SchmierBase": 1}, {"oil"}),
        ({"ZR[1].RAH": 0, "ZS.Pnominal": 0}, {"Ra_2", "P"}),
        ({"ZS.KA": None}, {"K_A"}),
    ],
)
def test_stale_and_unknown_values_are_left_open(changes, absent):
    found = imported(pair(**changes))
    assert values(pair()).keys() - values(pair(**changes)).keys() == absent
    assert absent <= found.missing.keys() | found.optional.keys()
    assert all(f"\n# {name} = " in found.text for name in absent)


@pytest.mark.parametrize(
    ("changes", "note"),
    [
        ({"ZR[0].Tnominal": 1.6248}, "power and speed give 1624.77 N·m"),
        ({"ZP[0].KHb": 5}, "its cap of 5"),
        ({"ZR[1].Corr.rechts[0].type": 3}, "The wheel has a modification"),
        ({"ZR[0].Fased": 0.3}, "pinion's tip chamfer"),
        ({"ZS.KA": None}, "may be cut short"),
        ({"ZP[0].bv": 2}, "axial offset"),
        ({"RechSt.ThetaMInput": 1}, "bulk temperature"),
    ],
)
def test_what_is_not_honoured_is_listed(changes, note):
    [found] = imported(pair(**changes)).notes
    assert note in found


def test_the_factors_of_a_file_never_calculated_are_computed():
    found = imported(pair(**{"ZP[0].KHb": 0}))
    assert found.missing.keys() == {"K_Hbeta"}
    bodies = {"d_i1": "77.58 mm", "d_i2": "377.5 mm", "b_s": "11 mm", "s_R": "30 mm"}
    assert traceable.run(found.case, K_Hbeta=1.054, **bodies)["K_v"] == pytest.approx(1.0245577, rel=1e-4)


def test_leftovers_raise_no_note():
    leftovers = {"ZR[2].Corr.rechts[0].type": 3, "ZR[2].Fased": 1, "ZR[0].Tnominal": 1624.8}
    assert not imported(pair(**leftovers, **{"ZR[0].Corr.rechts[0].type": 3, "ZR[0].Corr.rechts[0].active": 0})).notes


def test_a_spectrum_is_offered_and_rated_once_its_marks_are_off(tmp_path):
    found = imported(pair(**{"ZS.LK.Anz": 2, "ZS.LK.T": "1,2", "ZS.LK.n": "1,0.5", "ZS.LK.h": "0.9,0.1"}))
    assert "load_cases" not in found.case.to_data()["inputs"]
    start = found.text.index("# load_cases")
    (tmp_path / "a.toml").write_text(found.text[:start] + found.text[start:].replace("# ", ""), encoding="utf-8")
    result = traceable.run(tmp_path / "a.toml", standard=PART_22)
    assert (result["T_1"], result["n_1"]) == pytest.approx((2 * 1624.76, 220.4), rel=1e-5)


def test_a_planetary_stage_gives_the_published_load():
    found = values(data_file(PLANETARY))
    assert [found[f"stage_1.{name}"] for name in ("input", "fixed", "n_p", "a")] == ["carrier", "ring", 3, "584 mm"]
    assert found["stage_1.sun_planet.K_v"] == found["stage_1.planet_ring.K_v"] == 1.06135302
    result = traceable.run(imported(data_file(PLANETARY)).case)
    assert result["stage_1.sun_planet.F_t"] == pytest.approx(285900.438, rel=1e-5)
    assert result["stage_1.sun_planet.p_dyn_Y.A"] == pytest.approx(784.475, rel=1e-5)


def test_a_turning_ring_leaves_the_layout_open():
    missing = imported(data_file(PLANETARY, {"ZR[2].nnominal": 12})).missing
    assert missing.keys() == {"stage_1.input", "stage_1.fixed", "n_in"}


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (pair(MODULE="W010"), "a shaft"),
        (pair(MODULE="Z070"), "bevel"),
        (pair(MODULE="Z080"), "a worm"),
        (pair(**{"ZS.Oil.FettFlag": 1}), "in grease"),
        (pair(**{"ZR[0].mat.E": 2800}), "of plastic"),
        (pair(**{"ZS.Geo.mn": "6,5"}), 'ZS.Geo.mn holds "6,5"'),
        (pair(**{"ZS.KA": "nan"}), 'ZS.KA holds "nan"'),
        (pair(**{"ZS.KA ": "2"}), "ZS.KA stands twice"),
        (pair(**{"ZR[0].z": 0}), "no number of teeth"),
        (pair()[:-6], "cut short"),
        (pair()[:-5], "cut short"),
        (data_file(dict(list(PAIR.items())[:-12])), "cut short"),
    ],
    ids=range(12),
)
def test_refusals_name_the_file_and_the_cause(data, cause):
    with pytest.raises(traceable.InputError, match=f"^sample: .*{cause}"):
        imported(data)
