"""Tables as engineers head them. The expected values are those of single runs."""

import codecs
import csv
import sys
import zipfile

import openpyxl
import pytest
import support

from traceable.errors import InputError
from traceable.files.table import read_table, stream_table
from traceable.rows.layout import Layout
from traceable.variants.export import exporting


@pytest.fixture
def batch(tmp_path):
    def run(table, *options, output="out.csv"):
        source = tmp_path / "in.csv"
        source.write_text(table, "utf-8") if isinstance(table, str) else table.save(source := tmp_path / "in.xlsx")
        arguments = ("--set", "S_lambda_min=1.2", "-o", tmp_path / output, *options)
        answer = support.command("batch", "spur", source, *arguments)
        if output != "out.csv" or not (tmp_path / output).exists():
            return answer, None
        return answer, list(csv.DictReader((tmp_path / output).read_text("utf-8").splitlines()))

    return run


def safety(**inputs):
    return pytest.approx(support.run("spur", **inputs)["S_lambda"], rel=1e-12)


def layout(text, *arguments, case="spur"):
    table = read_table(text.encode(), "loads.csv")
    return Layout(support.case(case), table, *arguments), table


def read(text, *arguments):
    found, table = layout(text, *arguments)
    return {each.name: next(iter(each.values.values())).tolist() for each in found.columns(table)}


def test_a_unit_after_a_slash(batch):
    answer, (row,) = batch("K_v;T_1/Nm\n1,05;5000\n")
    assert (answer.exit_code, row["verdict"], float(row["S_lambda"])) == (1, "fail", pytest.approx(0.920, abs=5e-4))


@pytest.mark.parametrize(
    ("heading", "name", "value"),
    [
        *((each, "T_1", 5) for each in ("T_1 Nm", "T_1 in Nm", "T1 (Nm)", "T_1 / (N·m)", "T_1 in [N m]", "T_1_N_m")),
        *((each, "T_1", 5000) for each in ("T_1_kNm", "T1/kNm", "T_1, kN·m", "T₁ in kNm", "T_1 {kNm}")),
        *((each, "n_1", 5) for each in ("n_1 1/min", "n_1/min⁻¹", "n1_rpm", "n_1 in U/min", "n_1_1_min")),
        *((each, "theta_oil", 5) for each in ("theta_oil°C", "θ_oil / °C", "theta_oil_degC", "theta_oil in deg C")),
        *((each, "K_A", 5) for each in ("K_A / -", "K_A/1", "KA", "K_A [—]")),
        ("b in", "b", 127),
        ("b in mm", "b", 5),
        ("m_n_mm", "m_n", 5),
        ("mu_m", "mu_m", 5),
        ("E_1/N/mm²", "E_1", 5),
    ],
)
def test_ways_to_give_a_unit(heading, name, value):
    assert read(f"name;{heading}\ngust;5\n") == {name: [value]}


def test_a_title_is_not_taken_for_such_a_header():
    assert read("Winch;four\n\nname;T_1 in kNm\ngust;5\n") == {"T_1": [5000]}


def test_a_reading_that_may_surprise_is_noted():
    assert layout("b_m;T1 (Nm);n_1/rpm\n1;1;1\n")[0].notes == [
        'The column "b_m" is read as b in m.',
        'The column "T1 (Nm)" is read as T_1.',
    ]


def test_a_row_of_bare_units():
    assert read("name;T_1;K_A;n_1\n;kNm;-;1/min\ngust;5;2;900\n") == {"T_1": [5000], "K_A": [2], "n_1": [900]}


def test_columns_that_look_like_inputs_are_refused_until_they_are_named(batch):
    table = "Bin,Torque [kNm],Speed [rpm],K_A,Logged torque\n1,4.8,440,1,4.9\n"
    answer, rows = batch(table)
    assert (answer.exit_code, rows) == (2, None)
    for words in ("Torque [kNm]", "Speed [rpm]", '--column "Torque=T_1"', '--column "Speed=n_1"', '--keep "Speed"'):
        assert words in answer.stderr
    answer, (row,) = batch(table, "--column", "Torque=T_1", "--column", "speed=n_1", "--keep", "Logged torque")
    assert float(row["S_lambda"]) == safety(T_1="4.8 kN·m", n_1="440 rpm", K_A=1)
    assert "Warning" not in answer.stderr


@pytest.mark.parametrize(
    "heading",
    [
        *("Drehmoment", "Antriebsleistung", "M_t in kNm", "Load [%]", "Ft [kN]", "T_1 max", "T_1/Nmx", "T1", "T_2 Nm"),
        *("Drehzahl", "RPM", "v [m/s]", "Öltemperatur", "Oil temp", "OilTemp", "T1 [°C]", "sump_degF"),
    ],
)
def test_what_looks_like_an_input(heading):
    with pytest.raises(InputError, match="looks like"):
        layout(f"K_A;{heading}\n1;50\n")
    assert read(f"K_A;{heading}\n1;50\n", {}, [heading]) == {"K_A": [1]}


@pytest.mark.parametrize(
    "heading", ["Load case", "Lastfall", "Load cycles", "Time at load [h]", "Speed step", "Bin", "Share [%]", "Run_N"]
)
def test_what_does_not(heading):
    assert layout(f"K_A;{heading}\n1;50\n")[0].names == ["K_A"]


def test_a_lookalike_is_copied_only_if_that_very_input_is_set():
    assert layout("P [kW];Torque [Nm]\n1;50\n")[0].names == ["P"]
    assert layout("K_A;Load\n1;gust\n")[0].names == ["K_A"]
    with pytest.raises(InputError, match="no column sets theta_oil"):
        layout("theta_test [°C];Oil temperature [°C]\n90;50\n")


def test_an_assignment_may_bring_the_unit():
    assert read("Torque;T_1 [Nm]\n5;1\n", {"Torque": "T_1 [kNm]"}, ["2"]) == {"T_1": [5000]}


@pytest.mark.parametrize(
    ("assigned", "kept", "complaint"),
    [
        ({"Torqe": "T_1"}, [], 'no column "Torqe"'),
        ({"Torque": "Tq"}, [], "no such symbol"),
        ({"Torque": "T_1 [Nm]"}, [], 'says "kNm"'),
        ({"Torque": "T_1"}, ["Torque"], "named twice"),
        ({"Torque": "n_1"}, ["Speed"], "looks like|is a torque"),
        ({"Torque": "T_1", "Speed": "n_1"}, [], "has no unit"),
    ],
)
def test_a_bad_assignment(assigned, kept, complaint):
    with pytest.raises(InputError, match=complaint):
        read("Torque [kNm];Speed\n5;1\n", assigned, kept)


@pytest.mark.parametrize("table", ["name;T_1 [N·m]\ngust;4.800\n", "T_1 [N·m]\n4.800\n", "a\tn_1 [rpm]\n9\t1.500\n"])
def test_a_point_that_may_mark_thousands_is_refused(batch, table):
    answer, (row,) = batch(table.replace("a\t", "no\t"))
    assert (answer.exit_code, row["verdict"], "ambiguous" in row["message"]) == (2, "refused", True)


def test_a_point_that_cannot_mark_thousands_is_read():
    assert read("K_v;b [mm]\n1.125;21.400\n") == {"K_v": [1.125], "b": [21.4]}
    assert read("K_v;T_1 [kNm]\n1.1;4.800\n")["T_1"] == read("name,T_1 [kNm]\ngust,4.800\n")["T_1"] == [4800]


@pytest.mark.parametrize("name", ["Total", "TOTAL:", "Summe", "Gesamt", "Σ"])
def test_a_last_row_of_totals_is_passed_over(batch, name):
    answer, rows = batch(f"name,T_1 [Nm]\nTotal loss of grid,1000\nb,1500\n{name},2500\n")
    assert [row["name"] for row in rows] == ["Total loss of grid", "b"]
    assert f'"{name}" in line 4, is passed over' in answer.stderr


def test_a_total_among_the_rows_gets_a_warning(batch):
    answer, rows = batch("name,T_1 [Nm]\na,1000\nSubtotal,1000\nsummer,900\n")
    assert (len(rows), "line 3: a total is rated" in answer.stderr) == (3, True)


@pytest.mark.parametrize("size", [1, 2, 3])
def test_totals_in_any_part_of_a_stream(tmp_path, size):
    (tmp_path / "in.csv").write_text("name,K_A\na,1\nb,2\nTotal,3\n")
    parts = list(stream_table(tmp_path / "in.csv", size))
    assert ([name for part in parts for name in part.column(0)], parts[0].total) == (["a", "b"], 2)


def workbook(rows, *merged):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    return book


def test_a_merged_cell_holds_for_all_that_it_covers(batch):
    rows = [["Winch"], ["name", "theta_oil [°C]", "K_A", "K_v"], ["a", 120, 1.125], ["b", None, 1, 1]]
    _, (a, b) = batch(workbook(rows, "A1:D1", "B3:B4", "C3:D3"))
    assert float(a["S_lambda"]) == safety(theta_oil="120 °C", K_A=1.125, K_v=1.125)
    assert float(b["S_lambda"]) == safety(theta_oil="120 °C", K_A=1, K_v=1)


def test_a_header_of_two_tiers(batch):
    rows = [["Load", None, "theta_oil [°C]"], ["T_1 [Nm]", "n_1 [rpm]"], [1000, 900, 120]]
    _, (row,) = batch(workbook(rows, "A1:B1", "C1:C2"))
    assert float(row["S_lambda"]) == safety(theta_oil="120 °C", T_1="1000 Nm", n_1="900 rpm")


def test_a_space_as_wide_as_a_percent_sign_is_no_percentage(batch):
    book = workbook([["K_A"], [1.25]])
    book.active["A2"].number_format = "0.00_%"
    assert float(batch(book)[1][0]["S_lambda"]) == safety(K_A=1.25)


def test_a_strict_workbook_is_named(tmp_path):
    with zipfile.ZipFile(tmp_path / "in.xlsx", "w") as archive:
        archive.writestr("xl/workbook.xml", '<workbook xmlns="http://purl.oclc.org/ooxml/spreadsheetml/main"/>')
    with pytest.raises(InputError, match="Strict Open XML"):
        read_table((tmp_path / "in.xlsx").read_bytes(), "in.xlsx")


def test_copied_numbers_stay_numbers(batch, tmp_path):
    table = "id,case,hours,K_A\n007,1.1,12.5,1\n8,1.10,n/a,1\n"
    batch(table, output="out.xlsx")
    rows = list(openpyxl.load_workbook(tmp_path / "out.xlsx").active.values)
    assert [row[:3] for row in rows[1:]] == [("007", "1.1", 12.5), (8, "1.10", "n/a")]
    batch(table, "--decimal-comma", output="comma.csv")
    assert "\n007;1.1;12,5;1;" in (tmp_path / "comma.csv").read_text("utf-8")


@pytest.mark.parametrize(("platform", "bom", "marked"), [("linux", None, 0), ("win32", None, 1), ("win32", False, 0)])
def test_windows_gets_a_byte_order_mark(tmp_path, monkeypatch, platform, bom, marked):
    monkeypatch.setattr(sys, "platform", platform)
    with exporting(tmp_path / "out.csv", [], 1, bom=bom) as export:
        export([("°C", ["a"])])
    assert (tmp_path / "out.csv").read_bytes() == codecs.BOM_UTF8 * marked + "°C\r\na\r\n".encode()


def test_a_byte_order_mark_on_request(batch, tmp_path):
    batch("K_A\n1\n", "--bom")
    assert (tmp_path / "out.csv").read_bytes().startswith(codecs.BOM_UTF8 + b"K_A")


def test_no_output_past_the_last_column_of_a_worksheet(tmp_path):
    with pytest.raises(InputError, match="no room for 16385 columns"), exporting(tmp_path / "o.xlsx", [], 1) as export:
        export([("a", ["b"])] * 16_385)
    assert not list(tmp_path.iterdir())
