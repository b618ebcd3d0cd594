import re
import tomllib

import pytest
from importers.samples import (
    PART_4,
    PART_20,
    PART_22,
    PLANETARY_REPORT,
    REPORT,
    as_from_pdf,
    as_rtf,
    edited,
    imported,
    values,
)

import traceable


def expected(text):
    return tomllib.loads(imported(text).text).get("expected")


def test_the_inputs_are_those_of_the_published_pair():
    stated = """z_1=27 z_2=104 m_n=1.5_mm alpha_n=20_° beta=14_° a=101.845_mm b=20_mm x_1=0.3255 x_2=0.0739 Q=6
    d_a1=45.692_mm d_a2=163.973_mm Ra_1=3_µm Ra_2=3_µm run_in=yes profile_modification=both C_a1=5_µm C_a2=5_µm
    C_eff=6.23_µm W_W=1 X_W=1.5 driver=pinion P=12.5_kW n_1=2950_rpm K_A=1.25 K_gamma=1 K_v=1.07 K_Halpha=1.09
    K_Hbeta=1.296 oil=mineral lubrication=dip theta_oil=75_°C nu_40=150_mm²/s nu_100=14.7_mm²/s rho_15=890_kg/m³ SKS=10
    theta_test=90_°C S_FZG=12 S_B_min=2 E_1=206000_N/mm² nu_2=0.3 c_M1=485_J/(kg·K)"""
    found = {f"{name}={str(value).replace(' ', '_')}" for name, value in values(REPORT).items()}
    assert set(stated.split()) <= found
    assert imported(REPORT).case.headings == {"title": "Fan drive"}
    assert "private" not in imported(REPORT).text


@pytest.mark.parametrize(
    "form",
    [
        as_rtf(REPORT),
        as_from_pdf(REPORT),
        REPORT.replace("\t", "    "),
        REPORT.replace(" ", "\xa0"),
        REPORT.replace("\n", "\r\n").encode("utf-16"),
        edited(REPORT, "Description:\tFan drive", "Description:\tFan drive\nComment:\tsee [a] 5 and [x] 1 1"),
        edited(REPORT, "[μm]", "[µm]", "[αn]", "[alfn]", "[XCa(A)]", "[XCa (A)]"),
        re.sub(r"(?<=\d)\.(?=\d)", ",", REPORT),
    ],
    ids=[
        "rtf",
        "from pdf",
        "spaces",
        "no-break spaces",
        "utf-16",
        "symbols in a comment",
        "other spellings",
        "decimal commas",
    ],
)
def test_each_form_reads_alike(form):
    def figures(text):
        return [
            (name, each["value"]) for standard in (PART_22, PART_20) for name, each in expected(text)[standard].items()
        ]

    assert values(form) == values(REPORT)
    assert figures(form) == figures(REPORT)


def test_results_are_taken_by_section_with_their_tolerance():
    found = expected(REPORT)
    assert (found[PART_22]["mu_m"]["value"], found[PART_20]["mu_m"]["value"]) == ("0.106", "0.085")
    assert found[PART_22]["h_Y"] == {"value": "0.183 µm", "tolerance": "0.00068 µm", "source": "sample: hY"}
    assert found[PART_22]["p_dyn_Y"]["tolerance"] == "0.95 N/mm²"
    shown = {name for name, figure in found[PART_20].items() if figure.get("binding") == "no"}
    assert shown == {"mu_m", "theta_flm", "theta_flmax", "theta_Mi", "theta_Bmax", "S_B"}


def test_us_units_are_converted():
    text = edited(
        REPORT,
        *("(mm)\t[b]\t21.00\t20.00", "(in)\t[b]\t1.1\t1.0"),
        *("(°C)\t[TS]\t75.000", "(°F)\t[TS]\t167.0"),
        *("(Δ°C)\t[θflamax]\t21.54", "(°F)\t[θflamax]\t36.0"),
    )
    assert (values(text)["b"], values(text)["theta_oil"]) == ("25.4 mm", "75 °C")
    assert expected(text)[PART_20]["theta_flmax"]["value"] == "20 K"


def test_a_wheel_as_gear_1_is_exchanged():
    text = REPORT
    for symbol in ("[n]", "[T]", "[z]", "[b]", "[x]", "[da]", "(-)"):
        text = re.sub(rf"({re.escape(symbol)})\t(\S+)\t(\S+)", r"\1\t\3\t\2", text)
    found = values(edited(text, "1=yes\t1\t1", "1=yes\t1\t0"))
    assert float(found["n_1"].split()[0]) == pytest.approx(2950, rel=1e-4)
    assert found == values(REPORT) | {"profile_modification": "wheel_tip", "n_1": found["n_1"]}


def test_double_helical_gears_and_a_chamfer():
    widths = "Whole (mm)\t[B]\t50\t50\nGap (mm)\t[bNut]\t8\t8\nHelix (mm)\t[beH]\t21\t21"
    text = edited(REPORT, "Facewidth (mm)\t[b]\t21.00\t20.00", f"{widths}\nActive tip (mm)\t[dNa]\t45.5\t163.973")
    assert [values(text)[name] for name in ("double_helical", "b", "d_a1")] == ["yes", "42 mm", "45.5 mm"]


def test_a_credit_for_relief_that_is_not_optimal_is_stated_and_told():
    text = edited(REPORT, "1=yes\t1\t1", "1=yes\t0\t0")
    assert values(text)["X_Ca"] == 1.817
    assert "X_Ca" not in expected(text)[PART_22]
    assert any("X_Ca = 1" in note for note in imported(text).notes)


def test_flank_fracture_needs_carburized_gears_and_hardness_in_hv():
    depths = "Depth (mm)\t[t550]\t0.30/\t0.40\t0.35/\t0.45\nCore (HV)\t[HVcore]\t340\t330\nMost\t[AFFmax]\t0.61\t0.65\n"
    text = edited(REPORT, "gas-nitrided", "case-hardened", "nitrided", "case-hardened") + depths
    assert imported(text).case.standards == (PART_22, PART_20, PART_4)
    assert [values(text)[name] for name in ("CHD_2", "HV_surface_1", "HV_core_2")] == ["0.35 mm", "800 HV", "330 HV"]
    assert expected(text)[PART_4]["A_FF_max_2"]["value"] == "0.65"
    in_rockwell = imported(edited(text, "HV 800", "HRC 61"))
    assert in_rockwell.case.standards == (PART_22, PART_20)
    assert "HV_surface_1" in in_rockwell.optional
    assert PART_4 not in imported(REPORT + depths).case.standards


@pytest.mark.parametrize(
    ("old", "new", "absent", "note"),
    [
        ("Q-ISO 1328:2013", "Q-AGMA 2000", "Q", "accuracy grade"),
        ("A / 8.3 / 90", "A / 16.6 / 140", "S_FZG", "not A/8,3/90"),
        ("[BM]\t13.780", "[BM]\t12.100", "c_M1", "not that of steel"),
        ("5.0\t/ 5.0\t5.0", "5.0\t/ 9.0\t5.0", "C_a1", "different tip relief"),
    ],
)
def test_what_cannot_be_taken_is_left_open_and_told(old, new, absent, note):
    found = imported(edited(REPORT, old, new))
    assert absent in found.missing | found.optional
    assert any(note in each for each in found.notes)


def test_an_inconsistent_report_gives_no_results():
    assert expected(edited(REPORT, "Power (kW)", "Warning: the calculation is not consistent!\nPower (kW)")) is None


def test_a_german_planetary_report():
    found = values(as_rtf(PLANETARY_REPORT))
    names = ("input", "fixed", "n_p", "ring.d_a", "planet_ring.K_v", "planet_ring.K_Hbeta", "planet_ring.W_W")
    assert [found[f"stage_1.{name}"] for name in names] == ["carrier", "ring", 3, "-1906.081 mm", 1.06135, 1.15, 0.75]
    assert (found["n_in"], found["oil"], found["lubrication"]) == ("47.76316 rpm", "mineral", "dip")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (edited(REPORT, "Power (kW)", "BEVEL GEAR CALCULATION\nPower (kW)"), "bevel"),
        (edited(REPORT, "[αn]", "[mx]"), "a worm"),
        ("KISSsoft Release 2026\nAnalysis of shafts\nLength (mm)\t[L]\t100\n", "a shaft"),
        (edited(REPORT, "27\t104", "27\t50\t104"), "3 numbers, not 2"),
        (edited(REPORT, "Number of teeth", "Dents", "Center distance", "Entraxe", "Facewidth", "Largeur"), "language"),
        (edited(REPORT, "Oil bath", "Grease"), "in grease"),
        (edited(REPORT, "(mm)\t[a]", "\t[a]"), r"label of \[a\] has no unit"),
        (edited(REPORT, "(mm)\t[a]", "(kg)\t[a]"), r"\[a\]: "),
        (edited(REPORT, "0.3255\t0.0739", "0.3255"), r"\[x\] has 1 of 2"),
        (edited(PLANETARY_REPORT, "294.5\t0.0", "294.5\t7.0"), "differential"),
        ("Number of teeth\n[mn]\n[z]\n[b]\n1.5\n27\n104\n", "column by column"),
        (REPORT.encode("cp1252", "replace"), "Greek letters"),
        (as_rtf(REPORT)[:-40], "cut short"),
        (as_from_pdf(REPORT).replace("/2", "/3"), "page 2 of 3"),
        (REPORT[: REPORT.index("Dynamic factor")], "cut short"),
        (REPORT[: REPORT.index("Loss factor")], "cut short"),
        (REPORT[: REPORT.index("13.634") + 2], "cut short"),
    ],
    ids=range(17),
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(traceable.InputError, match=f"^sample: .*{cause}"):
        imported(text)
