"""Bad input ends in exit status 2, with a message that names the input and the remedy, and in nothing else."""

import re

import pytest
import support
from support import EDITIONS

from traceable.files.rows import LARGEST_TABLE
from traceable.files.toml import LARGEST_FILE

CASE = support.example_text("annex-b")


def refusal(*settings, text=CASE):
    answer = support.command("run", "-", *(part for each in settings for part in ("--set", each)), stdin=text.encode())
    assert (answer.exit_code, answer.stdout) == (2, "")
    return answer.stderr


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("T_1=1,878 N·m", r"T_1: .* is ambiguous.*; write 1878 or 1\.878"),
        ("m_n=10.93", r'm_n: 10\.93 has no unit; write it with one, such as "10\.93 mm"'),
        ("theta_oil=90", r"theta_oil: 90 has no unit"),
        ("m_n=10.93 kg", r'm_n: "kg" is not a length; give it in mm'),
        ("T_1=1878 N", r"T_1: .* give it in N·m"),
        ("K_v=1.15 mm", r"K_v: "),
        ("b=nan mm", r"b: cannot read"),
        ("K_Hbetta=1.1", r"K_Hbetta: no such symbol .* Did you mean K_Hbeta\?"),
        ("k_v=1.1", r"Did you mean K_v\?"),
        ("oil=minerl", r"oil: .* is not one of mineral, pao, .* Did you mean mineral\?"),
        ("oil=PAG", r"Did you mean pag_soluble or pag_insoluble\?"),
        ("SKS=>10", r'SKS: ">10" is a bound, not a value\. State 10 for an oil that passes'),
        ("Ra_1=≤ 0.8 µm", r"Ra_1: .* is a bound, not a value\. State the value"),
        ("A=6", r"A: .* The tolerance class is named Q"),
        ("standard=ISO 6336", r"standard: .* Name one of: .*ISO/TS 6336-22:2018"),
        ("K_v=0.9", r"K_v: .* out of range: it must be at least 1"),
        ("z_1=18.5", r"z_1: .* a whole number"),
        ("b=-21.4 mm", r"b: .* must be above 0"),
        ("n_1=0 rpm", r"n_1: .* must be above 0"),
        ("theta_oil=90 K", r"theta_oil: .* at least -60 and at most 250 °C"),
        ("Ra_1=0.9 mm", r"Ra_1: .* at most 50 µm"),
        ("nu_100=300 cSt", r"nu_100 = 300 mm²/s is not below nu_40 .* data sheet"),
        ("g_Y=3 mm", r"g_Y: .* cannot be stated"),
        ("h_Y.A=0.1 µm", r"cannot be stated for one point alone"),
        ("T_1", r"write it as NAME=VALUE"),
    ],
)
def test_values(setting, message):
    assert re.search(message, refusal(setting))


@pytest.mark.parametrize("standard", EDITIONS)
@pytest.mark.parametrize(
    ("settings", "message"),
    [
        (["a=180 mm"], r"centre distance a = 180 mm is too small.* Increase a"),
        (["d_a2=184 mm"], r"d_a2 = 184 mm lies inside the base circle .* Increase d_a2"),
        (["d_a1=241 mm"], r"Interference: the pinion's tip, d_a1 = 241 mm.* Reduce d_a1"),
        (["d_a2=241 mm"], r"Interference: the wheel's tip, d_a2 = 241 mm.* Reduce d_a2"),
        (["d_a1=210 mm", "d_a2=210 mm"], r"epsilon_alpha = 0\.7\d+ is not above 1.* Lengthen the teeth"),
        (["z_2=-60"], r"a = 200 mm and z_2 = -60 differ in sign"),
        (["a=-200 mm"], r"a = -200 mm and z_2 = 18 differ in sign"),
        (
            ["T_1=6000 N·m"],
            r"At point A: The contact temperature theta_B_Y = \d+\.?\d* °C is too high.* Reduce the load",
        ),
        (["T_1=1878 N·m", "P=591 kW"], r"T_1 = 1878 N·m contradicts P = 591 kW.* State only one"),
        (["m_n=10.93 mm", "P_d=2.5 1/in"], r"m_n = 10\.93 mm and P_d = 2\.5 in⁻¹ contradict each other"),
    ],
)
def test_gears_that_cannot_mesh_or_be_rated(standard, settings, message):
    assert re.search(message, refusal(f"standard={standard}", *settings))


def test_all_missing_inputs_are_named_at_once_with_their_alternatives():
    lines = refusal("m_n=", "T_1=", "K_v=", "oil=", "a=", "x_1=").splitlines()
    assert [line.split()[1] for line in lines] == ["m_n", "a", "T_1", "K_v", "oil"]
    assert "or the diametral pitch P_d" in lines[0]
    assert "or both profile shifts" in lines[1]
    assert "or the power P" in lines[2]


def test_all_bad_values_are_named_at_once():
    assert len(refusal("m_n=10", "b=3 kg", "K_v=0").splitlines()) == 3


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (CASE, "", "standard: state it above the first table"),
        ("[inputs]", "[input]", "Did you mean inputs?"),
        ("[inputs]", "", "z_1: a case file has no such entry. Inputs go under [inputs]."),
        ("[inputs]", 'Title = "Again"\n[inputs]', "Title: it is given twice"),
        ("Q = 5", 'Q = 5\nproject = "Winch"', "project: it is no input. Move it to the top"),
        ("Q = 5", "Q = 5\nQ = 6", "line 19: this name is given twice"),
        ("Q = 5", 'Q = 5\n"θ_oil" = "80 °C"', "theta_oil is stated twice, in two spellings"),
        ("Q = 5", "Q = [5, 6]", "Q: it must be one number"),
        ("Q = 5", "Q = true", "Q: it must be one number"),
        ("Q = 5", "Q = nan", "Q: cannot read"),
        ("Q = 5", "Q = { value = 5, sorce = 'Drawing' }", "Q: write it as one value, or as { value = …, source = … }"),
        ("Q = 5", 'Q = 5\nh_Y.A = "0.1 µm"', "cannot be stated for one point alone"),
        ('"none"', "false", "profile_modification: it must be one of none, both"),
        ('"10.93 mm"', "10.93 mm", "line 9: a value with a unit needs quotes"),
        ("Q = 5", 'Q = 5\nstress_field = "absent.csv"', "absent.csv does not exist"),
        ("Q = 5", f'Q = 5\n"{"θ" * 5000}" = 1', "far too long for a symbol"),
        ("Q = 5", "Q = " + "[" * 5000, "nested more than 20 deep"),
    ],
    ids=lambda text: text[:30],
)
def test_the_structure_of_the_file(old, new, message):
    assert message in refusal(text=CASE.replace(old, new))


@pytest.mark.parametrize("table", ["", "[expected]\n"])
def test_a_file_full_of_unknown_names_is_not_read_to_its_end(table):
    lines = refusal(text=CASE + table + "".join(f"key{number} = 1\n" for number in range(5000))).splitlines()
    assert len(lines) == 51
    assert "the rest was not read" in lines[-1]


def test_a_case_past_the_limit_is_refused_and_not_cut_short():
    assert "larger than the limit of 1 MB" in refusal(text=f"{CASE}# {'µ' * (LARGEST_FILE // 2)}\nK_gamma = 2\n")


def test_a_field_past_the_limit_is_refused_unread(tmp_path):
    with (tmp_path / "field.csv").open("wb") as file:
        file.truncate(LARGEST_TABLE + 1)
    assert "larger than the limit of 100 MB" in refusal(f"stress_field={tmp_path / 'field.csv'}")
