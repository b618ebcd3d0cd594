"""Method A: a field of stresses over the flank."""

import hashlib
import itertools

import numpy as np
import pytest
import support
from pytest import approx
from support import EDITIONS, POINTS

import traceable
from traceable import InputError
from traceable.files.table import read_table
from traceable.formulas.gear_pair.stress_field_file import read_stress_field

ROWS = "g_Y [mm],b [mm],p_H [N/mm²]"
GRID = "p_H [N/mm²]: g_Y [mm] \\ b [mm]"
FIELD = f"{GRID},0,22,44\n0,700,720,740\n12,950,1000,1050\n29.5,500,520,540\n"


def rated(field, **inputs):
    return support.run("method-a", stress_field=field, **inputs)


def governing(result):
    return [each["value"] for each in result.record()["calculations"][0]["governing"].values()]


@pytest.mark.parametrize("standard", EDITIONS)
def test_a_field_of_method_bs_stresses_gives_method_bs_result(standard):
    reliefs = itertools.cycle(("none", "both", "pinion_tip", "wheel_tip"))
    for pair, relief in zip(support.gear_pairs(5, seed=4), reliefs, strict=False):
        inputs = {"standard": standard, "profile_modification": relief, "K_Halpha": 1.1, "lambda_GFP": 0.2, **pair}
        by_b = support.run("spur", **inputs)
        nominal = {point: by_b["p_dyn_Y"][point] / (by_b["K_A"] * by_b["K_v"]) ** 0.5 for point in POINTS}
        rows = [f"{by_b['g_Y'][p]!r},{b},{nominal[p] * share!r}" for p in POINTS for b, share in ((0, 0.8), (5, 1))]
        by_a = rated("\n".join([ROWS, *rows]), **inputs)
        assert by_a["S_lambda"] == approx(by_b["S_lambda"], rel=1e-12)
        assert governing(by_a)[:2] == [governing(by_b)[0], 5]


def test_the_whole_field_is_rated():
    g, b = np.linspace(0, 29.5, 40).tolist(), np.linspace(0, 44, 30).tolist()
    rows = [f"{x!r},{y!r},{2000 if (i, j) == (7, 11) else 600}" for i, x in enumerate(g) for j, y in enumerate(b)]
    result = rated("\n".join([ROWS, *rows]))
    assert governing(result) == [g[7], b[11], 2000]
    assert list(result["p_dyn_Y"].values()) == [approx(2000 * (1.25 * 1.0245577) ** 0.5)]


def test_a_grid_its_transpose_and_rows_in_any_order_and_unit_are_one_field():
    transposed = "p_H [MPa]: b [mm] \\ g [mm],0,12,29.5\n0,700,950,500\n22,720,1000,520\n44,740,1050,540\n"
    cells = [
        (g, b, p)
        for g, *row in np.loadtxt(FIELD.splitlines()[1:], delimiter=",")
        for b, p in zip((0, 22, 44), row, strict=True)
    ]
    rows = "stress [GPa],face [m],path of contact [mm]\n" + "".join(
        f"{p / 1000},{b / 1000},{g}\n" for g, b, p in cells[::-1]
    )
    expected = rated(FIELD)
    for field in (transposed, rows, FIELD.replace("[", "(").replace("]", ")")):
        assert rated(field)["S_lambda"] == approx(expected["S_lambda"], rel=1e-12)
        assert governing(rated(field)) == approx(governing(expected))


def test_points_without_contact_are_passed_over():
    assert governing(rated(FIELD.replace("700,720,740", "0,0,0"))) == [12, 44, 1050]
    with pytest.raises(InputError, match="none carries load"):
        rated(f"{GRID},0,44\n0,0,0\n29.5,0,0\n")


@pytest.mark.parametrize("standard", EDITIONS)
def test_deep_teeth_need_method_a(standard):
    deep = {"standard": standard, "d_a1": "172 mm", "d_a2": "470 mm"}
    with pytest.raises(InputError, match=r"Method B does not cover .* above 2.* Method A"):
        support.run("spur", **deep)
    result = rated(FIELD.replace("29.5", "41"), **deep)
    assert result["epsilon_alpha"] > 2
    assert 0 < result["S_lambda"] < support.run("method-a")["S_lambda"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("950,1000,1050", "950,1000", "line 3: the row has 3 cells and the header 4"),
        ("950,1000,1050", "950,1000,1050,1100", "line 3: the row has 5 cells and the header 4"),
        ("950,1000", "950,", 'line 3: the cell under "22" is empty'),
        ("520", "-520", "line 4: a stress is negative"),
        ("520", "NaN", 'line 4: "NaN" is not a number'),
        ("520", "520e6", "line 4: a stress exceeds"),
        ("29.5", "1e306", "line 4: a position is far off any flank"),
        ("29.5", "31", "line 4: The position 31 mm is off the path of contact"),
        ("\n0,", "\n-2,", "line 2: The position -2 mm is off the path of contact"),
        (",44\n", ",50\n", "line 2: The position 50 mm is off the face width"),
        (",22,", ",middle,", 'header: "middle" is not a position'),
        (",22,", ",,", 'header: "" is not a position'),
        ("p_H [N/mm²]: ", "", "must give the units of the stress"),
        (FIELD, "g,b,p\n0,0,700\n", "each with its unit"),
        (FIELD, f"{ROWS}\n\n \n{ROWS}", "is not a number"),
        (FIELD, f"{ROWS}\n0,0,700\n12,0,-1\n", "line 3: a stress is negative"),
        (FIELD, f"{ROWS}\n0,0,700\n\n40,0,700\n", "line 4: The position 40 mm is off the path"),
        (FIELD, "roll length [mm],p [MPa]\n13,700\n", "one distance g from point A"),
        (FIELD, "g [mm]  p [MPa]\n0  700\n", "Separate its cells by commas"),
        (FIELD, f"{ROWS}\n", "holds no stress field"),
    ],
)
def test_a_faulty_field_is_refused_with_its_line(tmp_path, old, new, message):
    (tmp_path / "field.csv").write_text(FIELD.replace(old, new), encoding="utf-8")
    answer = support.command("run", "method-a", "--set", f"stress_field={tmp_path / 'field.csv'}")
    assert (answer.exit_code, answer.stdout) == (2, "")
    assert message in answer.stderr


@pytest.mark.parametrize(
    ("field", "inputs", "words"),
    [
        (FIELD.replace("29.5", "20"), {}, "The rest is not rated"),
        (FIELD.replace("22,44", "11,22"), {}, "spans 22 mm of a face width of 44 mm"),
        (FIELD.replace("N/mm²", "bar"), {}, "Check the field's unit"),
        (FIELD, {"P": "400 kW"}, "at this torque"),
        (FIELD, {"P": "10 kW"}, "at this torque"),
    ],
)
def test_a_field_that_does_not_suit_the_case_is_flagged(field, inputs, words):
    assert words not in " ".join(rated(FIELD).warnings)
    assert words in " ".join(rated(field, **inputs).warnings)


def test_a_single_stress_is_no_field():
    with pytest.raises(InputError, match="or name a file of stresses as stress_field"):
        support.run("spur", p_H_Y_A="900 MPa")


@pytest.mark.parametrize("layout", ["grid", "contact lines", "loaded points only"])
def test_a_large_field_gives_a_small_sheet_with_a_map_and_the_files_digest(tmp_path, layout):
    g, b = np.meshgrid(np.linspace(0, 29.5, 500), np.linspace(0, 44, 500), indexing="ij")
    stresses = np.random.default_rng(0).uniform(0, 1500, g.shape)
    header, table = ",".join([GRID, *map(repr, b[0].tolist())]), np.column_stack([g[:, 0], stresses])
    if layout == "contact lines":
        header, table = ROWS, np.stack([(g + 0.2357 * b) % 29.5, b, stresses], -1).reshape(-1, 3)
    elif layout == "loaded points only":
        header, table = ROWS, np.stack([g, b, stresses], -1)[stresses > 100]
    np.savetxt(tmp_path / "field.csv", table, "%.6f", ",", header=header, comments="", encoding="utf-8")
    (tmp_path / "case.toml").write_bytes(support.example_text("spur").encode() + b'stress_field = "field.csv"\n')
    sheet = traceable.run(tmp_path / "case.toml").render("html")
    assert len(sheet) < 2e6
    assert hashlib.sha256((tmp_path / "field.csv").read_bytes()).hexdigest().encode() in sheet
    assert sheet.count(b"<figure") == 2
    assert f"{len(table) if header == ROWS else g.size} points, rounded".encode() in sheet


def test_a_large_field_is_rounded_as_the_sheet_says_and_its_condensed_form_reads_as_the_same_points():
    points = np.random.default_rng(1).uniform((0, -22, 0), (29.5, 22, 1500), (50_001, 3))
    text = "\n".join([ROWS, *(",".join(map(repr, row)) for row in points.tolist())])
    field = read_stress_field(read_table(text.encode(), "field.csv"))
    assert (abs(np.transpose(field.columns) - points[field.lines - 2]) <= (0.00005, 0.00005, 0.005)).all()
    again = read_stress_field(read_table(field.condensed(), "field.csv"))
    assert np.array_equal(again.columns, field.columns)
    assert read_stress_field(read_table(text.rpartition("\n")[0].encode(), "field.csv")).condensed() is None
