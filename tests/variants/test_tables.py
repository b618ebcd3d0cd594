import codecs
import csv

import numpy as np
import openpyxl
import pytest
import support
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from traceable.files.table import read_table
from traceable.variants import export, tables

LOADS = "name,T_1 [N·m],theta_oil [°C],oil\nlight,1000.5,70,mineral\nheavy,2500,85.25,pao\n"


@pytest.fixture
def batch(tmp_path):
    """Runs a table, and returns the command's answer and the rows that it wrote."""

    def run(table, *options, case="spur", output="out.csv"):
        (tmp_path / "in.csv").write_bytes(table.encode() if isinstance(table, str) else table)
        (tmp_path / output).unlink(missing_ok=True)
        answer = support.command("batch", case, tmp_path / "in.csv", "-o", tmp_path / output, *options)
        if output != "out.csv" or not (tmp_path / output).exists():
            return answer, None
        with (tmp_path / output).open(encoding="utf-8", newline="") as file:
            return answer, list(csv.DictReader(file))

    return run


def safety(**inputs):
    return pytest.approx(support.run("spur", **inputs)["S_lambda"], rel=1e-12)


def test_rows_keep_their_order_and_their_other_columns(batch):
    answer, (light, heavy) = batch(LOADS)
    assert answer.exit_code == 0
    assert list(light)[:5] == ["name", "T_1 [N·m]", "theta_oil [°C]", "oil", "S_lambda"]
    assert (light["name"], heavy["name"], heavy["T_1 [N·m]"], heavy["verdict"]) == ("light", "heavy", "2500", "none")
    assert float(heavy["S_lambda"]) == safety(T_1="2500 N·m", theta_oil="85.25 °C", oil="pao")
    assert heavy["message"].startswith("Warning, limits not met: Pitch line velocity")


def test_three_standards_have_their_headline_results(batch):
    _, (row,) = batch("T_1 [kN·m]\n12\n", case="three-standards")
    single = support.run("three-standards", T_1="12 kN·m")
    for name in ("S_lambda", "lambda_GF_min", "S_B", "A_FF_max"):
        assert float(row[name]) == pytest.approx(single[name], rel=1e-7)


GERMAN = LOADS.replace(",", ";").replace(".", ",")
FORMS = {
    "byte-order mark": codecs.BOM_UTF8 + LOADS.encode(),
    "UTF-16": LOADS.replace(",", "\t").encode("utf-16"),
    "Windows-1252": GERMAN.replace("\n", "\r\n").encode("cp1252"),
    "old line ends": LOADS.replace("\n", "\r"),
    "stray spaces": LOADS.replace(",", " ,\u00a0"),
    "letter case": LOADS.replace("pao", "PAO").replace("mineral", "Mineral"),
    "Greek": LOADS.replace("theta_oil", "θ_oil"),
    "blank rows": LOADS.replace("\n", "\n\n,,,\n"),
    "title": "Load cases of winch 4\n\n" + LOADS,
    "other units": "name,T_1 (kN·m),theta_oil [°F],oil\nlight,1.0005,158,mineral\nheavy,2.5,185.45,pao\n",
}


@pytest.mark.parametrize("form", FORMS)
def test_a_table_gives_the_same_results_however_it_is_saved(batch, form):
    expected = [pytest.approx(float(row["S_lambda"]), rel=1e-12) for row in batch(LOADS)[1]]
    assert [float(row["S_lambda"]) for row in batch(FORMS[form])[1]] == expected


def test_a_workbook_is_read_and_written_and_text_stays_text(tmp_path):
    book = openpyxl.Workbook()
    for row in (["name", "T_1 [N·m]"], ["a", 1000.5], ["007", 2500]):
        book.active.append(row)
    book.active["A2"].value, book.active["A2"].data_type = "=1+1", "s"
    book.save(tmp_path / "in.xlsx")
    assert support.command("batch", "spur", tmp_path / "in.xlsx", "-o", tmp_path / "out.xlsx").exit_code == 0
    _, first, second = openpyxl.load_workbook(tmp_path / "out.xlsx").active.rows
    assert [(row[0].value, row[0].data_type) for row in (first, second)] == [("=1+1", "s"), ("007", "s")]
    assert (second[1].value, second[2].value) == (2500, safety(T_1="2500 N·m"))


def test_no_text_in_a_csv_file_is_a_formula(batch):
    _, rows = batch("=name,K_A\n=1+1,1\n+A1,1\n@x,1\n-5,=2\n")
    assert [row["'=name"] for row in rows] == ["'=1+1", "'+A1", "'@x", "-5"]
    assert rows[3]["K_A"] == "'=2"


def test_a_decimal_comma_comes_with_semicolons(batch, tmp_path):
    batch(LOADS, "--decimal-comma", output="comma.csv")
    assert (tmp_path / "comma.csv").read_text().splitlines()[1].startswith("light;1000,5;70;mineral;2,")


def test_a_blank_cell_keeps_what_the_case_states(batch):
    _, rows = batch("n,T_1 [N·m],P [kW],K_A,mu_m\n1,,,,\n2,900,,,\n3,,60,1.5,\n4,,,,0.08\n5,900,60,,\n")
    expected = [safety(), safety(T_1="900 N·m"), safety(P="60 kW", K_A=1.5), safety(mu_m=0.08)]
    assert [float(row["S_lambda"]) for row in rows[:4]] == expected
    assert "contradicts" in rows[4]["message"]


def test_a_bad_row_gets_its_message_and_stops_no_other(batch):
    answer, rows = batch("T_1 [N·m],oil\nabc,pao\n-5,pao\n900,lard\n900\n1e6,pao\n900,pao\n")
    causes = ["is not a number", "out of range", "not one of", "the row has 1 cell", "too high to rate"]
    assert [cause in row["message"] for cause, row in zip(causes, rows, strict=False)] == [True] * 5
    assert [(row["S_lambda"], row["verdict"]) for row in rows[:5]] == [("", "refused")] * 5
    assert rows[0]["T_1 [N·m]"] == "abc"
    assert float(rows[5]["S_lambda"]) == safety(T_1="900 N·m", oil="pao")
    assert answer.exit_code == 2
    assert "line 2" in answer.stderr
    assert "6 variants, 5 refused" in answer.stderr


def test_a_failed_requirement_gives_exit_status_1(batch):
    answer, rows = batch(LOADS, "--set", "S_lambda_min=2")
    assert (answer.exit_code, [row["verdict"] for row in rows]) == (1, ["pass", "fail"])


@pytest.mark.parametrize(
    ("heading", "warning"),
    [
        ("K_a", "Did you mean K_A?"),
        ("nu_1000 [cSt]", "Did you mean nu_100?"),
        ("K_A factor", "Did you mean K_A?"),
        ("u", "takes the place of the formula"),
        ("d_sh [mm]", "changes nothing"),
        *((heading, None) for heading in ("name", "id", "load case", "duration [h]", "comment", "No.")),
    ],
)
def test_a_column_that_may_be_a_mistake_gets_a_warning(batch, heading, warning):
    answer, _ = batch(f"K_v,{heading}\n1.1,3\n")
    assert (warning in answer.stderr) if warning else ("Warning" not in answer.stderr)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("T_1\n1000\n", 'column "T_1"'),
        ("T_1 [mm]\n1000\n", 'column "T_1 [mm]"'),
        ("name,torque\na,1000\n", "no column is an input"),
        ("K_A,theta_ol [°C]\n1,90\n", '--column "theta_ol=theta_oil"'),
        ("K_A,K_A\n1,2\n", "two columns"),
        ("T_1 [N·m]\n", "no row"),
        ("K_A,S_lambda,verdict,message\n1,2,none,\n", "results of a batch"),
    ],
)
def test_a_table_that_is_wrong_as_a_whole_writes_nothing(batch, tmp_path, table, message):
    answer, _ = batch(table)
    assert (answer.exit_code, message in answer.stderr) == (2, True), answer.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["in.csv"]


def test_the_table_is_never_overwritten(tmp_path):
    (table := tmp_path / "in.csv").write_text(LOADS)
    assert support.command("batch", "spur", table, "-o", table).exit_code == 2
    assert table.read_text() == LOADS


def test_a_long_table_goes_in_parts_and_any_row_gives_its_sheet(batch, tmp_path, monkeypatch):
    monkeypatch.setattr(tables, "_ROWS_AT_ONCE", 4)
    _, rows = batch("T_1 [kN·m]\n" + "".join(f"{1 + index / 10}\n" for index in range(11)))
    assert (len(rows), float(rows[9]["S_lambda"])) == (11, safety(T_1="1.9 kN·m"))
    sheet = support.command("batch", "spur", tmp_path / "in.csv", "--row", 10).stdout
    assert "1.9 kN·m" in sheet
    assert "in.csv, line 11" in sheet
    assert "up to 11" in support.command("batch", "spur", tmp_path / "in.csv", "--row", 12).stderr


def test_every_number_reads_back_as_the_same_float_and_text_as_the_same_text(tmp_path):
    numbers = np.random.default_rng(0).integers(0, 2**64, 9000, np.uint64).view(float)
    numbers[:9] = [0, -0.0, 1, 100, 1e15, 1e16, 1.05, 5e-324, np.nan]
    texts = ["a,b", 'say "x"', "two\nlines", "null", "1.0", ""] * 1500
    with export.exporting(tmp_path / "out.csv", (), 9000) as write:
        write([("x", numbers), ("y", numbers[::-1]), ("text", texts), ("z", export.with_blanks(numbers))])
    with (tmp_path / "out.csv").open(newline="") as file:
        x, y, text, z = zip(*list(csv.reader(file))[1:], strict=True)
    assert (x[:5], x[8], list(text)) == (("0", "-0", "1", "100", "1000000000000000"), "", texts)
    for cells in (x, y[::-1], z):
        np.testing.assert_array_equal([float(each or "nan") for each in cells], numbers)
    table = read_table("\n".join(["x", *filter(None, x)]).encode(), "out.csv")
    np.testing.assert_array_equal(table.numbers(0)[0], numbers[~np.isnan(numbers)])


CELLS = st.sampled_from(["", "1", "1.5", "1,5", "-1", "1e999", "nan", "inf", "1e-320", "pao", '"', "=", "\x0b"])
ROWS = st.lists(st.lists(CELLS, max_size=4).map(",".join), max_size=5).map("\n".join)


@settings(derandomize=True, database=None, deadline=None, max_examples=80, suppress_health_check=list(HealthCheck))
@given(st.binary(max_size=60) | ROWS.map(lambda rows: f"K_A,T_1 [kN·m],oil\n{rows}".encode()))
def test_any_bytes_as_a_table_give_results_or_a_clean_refusal(batch, data):
    answer, rows = batch(data)
    assert answer.exit_code in (0, 2)
    assert rows or answer.stderr.startswith("Error: ")
    for row in rows or ():
        assert row["message"] if row["verdict"] == "refused" else 0 < float(row["S_lambda"]) < 1e6
