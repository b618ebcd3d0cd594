import re

import pytest
import support

import traceable
from traceable.case.names import remedy
from traceable.formulas.gear_pair.misnomers import MISNOMERS
from traceable.registry import Document, Input, Misnomer, discovery

DOCUMENTS = [discovery.load(name) for name in traceable.example("three-standards").standards]


def named(text):
    symbols = {name for document in DOCUMENTS for name in document.symbols}
    return {
        word
        for word in re.findall(r"\w+", text)
        if word in symbols and word not in ("a", "C", "oil", "gear", "contact", "s")
    }


@pytest.mark.parametrize(
    ("typed", "value", "meant"),
    [
        ("Rz_1", "3 µm", "Ra_1 Ra_2"),
        ("Rq", None, "Ra_1 Ra_2"),
        ("T_2", "5 kN·m", "T_1 z_1 z_2 P"),
        ("T2", None, "T_1 z_1 z_2 P"),
        ("n2", "100 rpm", "n_1 z_1 z_2"),
        ("HRC", 60, "HV_surface HV_core HV"),
        ("surface_hardness", "60 HRC", "HV_surface HV_core HV"),
        ("face_width", "40 mm", "b"),
        ("Power", "75 kW", "P"),
        ("N_nom", "75 kW", "P"),
        ("rpm", "750 rpm", "n_1"),
        ("steel", "18CrNiMo7-6", "material micropitting_material scuffing_material"),
        ("b1", "40 mm", "b_1"),
        ("b_w", "40 mm", "b"),
        ("sigma_HP", None, "sigma_Hlim"),
        ("N_1", 25, "n_1"),
        ("T", "80 °C", "theta_oil"),
        ("T", ([1, 2], "kN·m"), "T_1"),
        ("T_oil", {"value": "80 °C"}, "theta_oil"),
        ("ISO VG", 220, "nu_40 nu_100"),
        ("K_Fbeta", 1.2, "K_Halpha K_Hbeta"),
        ("S_H_min", 1.2, "sigma_Hlim"),
        ("T1", "5 kN·m", "T_1"),
        ("KHbetta", 1.2, "K_Hbeta"),
        ("alfa_n", "20°30'", "alpha_n"),
        ("thetta_oil", "80 °C", "theta_oil"),
        ("lubricaton", "dip", "lubrication"),
        ("d_a", "200 mm", "d_a1 d_a2"),
        ("beta_1", "12 °", "beta"),
        ("theta_ol", "80 mm", ""),
        ("Z_H", 2.4, ""),
        ("j_n", "0.2 mm", ""),
        ("h_f1", "8 mm", ""),
        ("T_max", None, ""),
        ("C_a", None, "C_a1 C_a2"),
        ("m", 6, "m_n"),
        ("S_lambda_req", 2, "S_lambda_min S_B_min A_FF_per"),
        ("L_h", "20000 h", ""),
    ],
)
def test_what_is_named_in_place_of_a_name(typed, value, meant):
    assert named(remedy(typed, DOCUMENTS, value)) == set(meant.split())


def test_the_advice_names_only_symbols_that_exist():
    words = {word for each in MISNOMERS for word in re.findall(r"\w+_\w+", each.advice)}
    assert words - named(" ".join(words)) == set()


@pytest.mark.parametrize("standard", discovery.standards())
def test_every_standard_has_the_advice(standard):
    assert "Ra_1" in remedy("Rz_1", [discovery.load(standard)])


def test_a_symbol_goes_before_advice():
    document = Document("WS", "Widths", ())
    document.misnomers = (Misnomer("b[12]", "State b."),)
    document.section("Widths", Input("b_1", "mm", "Width"))
    assert [remedy(typed, [document]) for typed in ("b1", "b2")] == [" Did you mean b_1?", " State b."]


def test_every_way_in_gives_the_advice(tmp_path):
    advice, case = "state T_1, which is the wheel's torque", support.case("spur")
    (tmp_path / "case.toml").write_text(f'{support.example_text("spur")}T_2 = "5 kN·m"\n', encoding="utf-8")
    (tmp_path / "table.csv").write_text("K_A,T_2 [Nm]\n1,5000\n")
    for arguments in (
        ["run", tmp_path / "case.toml"],
        ["run", "spur", "--set", "T_2=5 kN·m"],
        ["solve", "spur", "T_2", "S_lambda=1"],
        ["batch", "spur", tmp_path / "table.csv", "-o", tmp_path / "out.csv"],
    ):
        assert advice in support.command(*arguments).stderr
    for function, value in ((traceable.run, "5 kN·m"), (traceable.sweep, ([1, 2], "kN·m"))):
        with pytest.raises(traceable.InputError, match=advice):
            function(case, T_2=value)
