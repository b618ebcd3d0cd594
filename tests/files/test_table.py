import math
import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from traceable.errors import InputError
from traceable.files import delimited
from traceable.files import table as table_module
from traceable.files.table import read_table, split_heading, stream_table
from traceable.units.quantity import read_quantity

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=400)

HEADER = ["name", "T_1 [N·m]", "K_v"]
COMMAS = "name,T_1 [N·m],K_v\nlow,1878,1.15\nhigh,2000.5,1.125\n"
SEMICOLONS = COMMAS.replace(",", ";").replace(".", ",")
CORNER = "g_Y [mm] \\ b [mm]; p_H [N/mm²]"


def table_of(text):
    return read_table(text.encode(), "loads.csv")


def values(table, index):
    """A column, with None for a blank cell and the cause for a bad one."""
    numbers, causes = table.numbers(index)
    assert np.isnan(numbers[list(causes)]).all()
    return [causes.get(row) if math.isnan(number) else number for row, number in enumerate(numbers.tolist())]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    ("text", "title", "lines"),
    [
        (COMMAS, [], [2, 3]),
        (COMMAS.rstrip().replace("\n", "\r"), [], [2, 3]),
        (SEMICOLONS.replace("\n", "\r\n"), [], [2, 3]),
        (SEMICOLONS.replace(";", "\t"), [], [2, 3]),
        (COMMAS.replace(",", ";"), [], [2, 3]),
        (COMMAS.replace(",", " , \u00a0"), [], [2, 3]),
        (COMMAS.replace(",", ",\t"), [], [2, 3]),
        (COMMAS.replace("\n", ",\n"), [], [2, 3]),
        ("sep=;\n" + SEMICOLONS, [], [3, 4]),
        ("sep=|\n" + COMMAS.replace(",", "|"), [], [3, 4]),
        ("\n" + SEMICOLONS.replace("\n", "\n; ;\n\n"), [], [5, 8]),
        ("Load cases\n\n" + COMMAS, ["Load cases"], [4, 5]),
        ("Stage 2, rev. B, draft\n" + COMMAS, ["Stage 2, rev. B, draft"], [3, 4]),
        ("Loads (draft);;\nProject;4711;\n" + SEMICOLONS, ["Loads (draft)", "Project; 4711"], [4, 5]),
        ("2024\n" + "note\n" * 9 + COMMAS, ["2024", *["note"] * 9], [12, 13]),
        ('"name", "T_1 [N·m]" ,"K_v"\n"low", "1 878" ,"1,15"\n"high\n","2000,5","1,125"', [], [2, 3]),
        (COMMAS.replace(" [N·m],K_v", ",K_v\n,[N·m],"), [], [3, 4]),
    ],
)
def test_forms_of_one_table(text, title, lines, encoding):
    table = read_table(text.encode(encoding), "loads.csv")
    assert (table.header, table.title, list(table.lines), table.ragged, len(table)) == (HEADER, title, lines, {}, 2)
    assert [table.column(0), values(table, 1), values(table, 2)] == [["low", "high"], [1878, 2000.5], [1.15, 1.125]]


@pytest.mark.parametrize(
    ("text", "header", "rows"),
    [
        (f"{CORNER},0,0.5\n0,1,2\n1,3,4", [CORNER, "0", "0.5"], 2),
        (f'Stress, by program X, 2024\n"{CORNER}",0 mm,0.5 mm\n0,1,2', [CORNER, "0 mm", "0.5 mm"], 1),
        (f'"{CORNER}";0;0,5\n0;1,5;2\n1;3;4', [CORNER, "0", "0,5"], 2),
        (f"{CORNER};0;0,5\n0;1,5;2\n1;3;4", [CORNER, "0", "0,5"], 2),
        ("p_H [N/mm²]\n,0,1\n0,1,2", ["", "0", "1"], 1),
        ("K_v\n1,5\n2,5", ["K_v"], 2),
        ("Variants\nb [mm]\n20\n30", ["b [mm]"], 2),
        ("K_v\nabc\n1.5", ["K_v"], 2),
        ("name,oil\nLC_1,pag_soluble\nLC_2,pao", ["name", "oil"], 2),
        ("name,K_v\nLC_1,\nLC_2,1.5", ["name", "K_v"], 2),
        ("name,oil,beta\nLC_1,pag_soluble,\nLC_2,pao,5", ["name", "oil", "beta"], 2),
        ("name,K_v,note\nA,1,x;y\nB,2,x;y", ["name", "K_v", "note"], 2),
        ("K_A,K_v\n1,25,1,15\n1,5,1,2", ["K_A", "K_v"], 2),
        ("K_A,K_v\n1", ["K_A", "K_v"], 1),
        ("K_A,K_v\n", ["K_A", "K_v"], 0),
    ],
)
def test_finding_the_header(text, header, rows):
    table = table_of(text)
    assert (table.header, len(table), len(table.column(0)), len(table.numbers(0)[0])) == (header, rows, rows, rows)


@pytest.mark.parametrize(
    ("separator", "cell", "other", "value"),
    [
        (";", "1,878", "10,93", 1.878),
        (";", "1,878", "0,895", 1.878),
        (",", "1,878", "10,93", 1.878),
        (";", "1,878", "1.000.000", 1.878),
        (",", "1,878", "10.93", 1878),
        (";", "1,878", "2,000.5", 1878),
        (";", "1.878", "7", 1.878),
        (";", "1.878", "10.93", 1.878),
        (";", "1.878", "2.000,5", 1878),
        (",", "1.878", "1.000.000", 1878),
        (";", "1,878", "7", None),
        (",", "1,878", "7", None),
        (";", "1,878", "20,000", None),
        (";", "1,878", "10.93", None),
        (",", "1,878", "2.500", None),
        (",", "1,878", "rev. 1.5", None),
        (";", "1.878", "10,93", None),
        (";", "1.878", "2,500", None),
    ],
)
def test_a_doubtful_mark_is_settled_by_other_cells_or_refused(separator, cell, other, value):
    (read,) = values(table_of(f'a{separator}b\n"{cell}"{separator}"{other}"'), 0)
    assert read == value if value else f'"{cell}" is ambiguous' in read


def test_a_file_with_both_marks_settles_nothing():
    *firm, comma, point = values(table_of("K_v\n1.5\n2,5\n1,878\n1.878"), 0)
    assert firm == [1.5, 2.5]
    assert "ambiguous" in comma
    assert "write 1878 or 1.8780" in point


def test_headings_and_quantities_follow_the_marks_of_their_file():
    table = table_of("g_Y [mm];1,125 mm;2\n0,5;1;2")
    assert [read_quantity(table.settled(table.header[1]), "mm").value, table.settled("2")] == [1.125, "2"]
    with pytest.raises(InputError, match="ambiguous"):
        table.settled("1.878 N·m")


def test_blank_and_bad_cells():
    bad = ["abc", "nan", "inf", "1_0", "1e999", "5 mm", "1-2", "-", ".", "1.2.3", ".-5", "0x10", "2024-03-01", "=A1"]
    good = {"": None, "−1.5": -1.5, "1 878.5": 1878.5, "2.15·10⁻⁸": 2.15e-8, "+1E3": 1000, "-.5": -0.5, "5.": 5}
    for cell in [*bad, *good]:
        column = values(table_of("a;b\n" + "1;0.25\n" * 300 + f"1;{cell}\n1;7"), 1)
        assert column[:300] + column[301:] == [0.25] * 300 + [7]
        assert column[300] == good[cell] if cell in good else column[300].startswith(f'"{cell}" is ')


def test_ragged_rows_are_kept_and_give_no_numbers():
    table = table_of("name,K_v\nA,1,15\nB\nC,1.2,,\nD,")
    assert list(table.ragged) == [0, 1]
    assert "3 cells and the header 2" in table.ragged[0]
    assert (table.column(0), values(table, 1)) == (list("ABCD"), [*table.ragged.values(), 1.2, None])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no header"),
        ("1,2\n3,4", "no header"),
        ("1;2\n3;4", "no header"),
        ('a,b\n1,2\n"x,3\ny,4\n', "line 3: a quoted cell is not closed"),
        ('a,b\n"x,3\n"y",4\n', "line 2: a quoted cell is not closed"),
        pytest.param("a," * 20_000, "16 384 columns", id="wide"),
        pytest.param("a\n" + "1" * 3_000_000, "line 2, has more than 1 000 000 characters", id="long"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=f"loads.csv.*{message}"):
        table_of(text)


@pytest.mark.parametrize(
    ("module", "limit", "message"),
    [(delimited, "MOST_LINES", "lines"), (delimited, "MOST_CELLS", "cells"), (table_module, "LARGEST_TABLE", "larger")],
)
def test_limits(module, limit, message, monkeypatch):
    monkeypatch.setattr(module, limit, 10)
    with pytest.raises(InputError, match=message):
        table_of("a,b\n" + "1,2\n" * 10)


@pytest.mark.parametrize(
    ("heading", "parts"),
    [
        ("T_1 [N·m]", ("T_1", "N·m")),
        (" T_1( N·m ) ", ("T_1", "N·m")),
        ("c_M1 (J/(kg·K))", ("c_M1", "J/(kg·K)")),
        ("c_M1 [J/(kg·K)]", ("c_M1", "J/(kg·K)")),
        ("K_v []", ("K_v", "")),
        ("K_v", ("K_v", None)),
        (CORNER, (CORNER, None)),
    ],
)
def test_split_heading(heading, parts):
    assert split_heading(heading) == parts


@pytest.mark.parametrize("size", [1, 2, 7, 100])
def test_the_last_row_settles_mark_and_encoding_for_all_chunks(tmp_path, size):
    text = "name;K_v\n" + 'A;1,125\n\n"B\nb";1,250\n' * 4 + "C\nGröße;1,5\n"
    (tmp_path / "loads.csv").write_bytes(text.encode("cp1252"))
    chunks, whole = list(stream_table(tmp_path / "loads.csv", size)), table_of(text)
    assert max(map(len, chunks)) <= size
    assert [value for chunk in chunks for value in values(chunk, 1)] == [1.125, 1.25] * 4 + [whole.ragged[8], 1.5]
    assert [line for chunk in chunks for line in chunk.lines] == [2, 4, 6, 8, 10, 12, 14, 16, 18, 19]
    assert chunks[-1].column(0)[-1] == "Größe"


def test_a_stream_without_rows_still_gives_its_header(tmp_path):
    (tmp_path / "loads.csv").write_text("K_A,K_v\n")
    assert [(table.header, len(table)) for table in stream_table(tmp_path / "loads.csv", 9)] == [(["K_A", "K_v"], 0)]


def test_numbers_are_exactly_those_of_float():
    chance = random.Random(0)

    def digits():
        return "".join(chance.choices("0000123456789", k=chance.randint(1, 9)))

    def number():
        fraction, exponent = chance.choice(("", f".{digits()}")), chance.choice(("", f"e{chance.randint(-9, 9)}"))
        return chance.choice(("", "-")) + digits() + fraction + exponent

    for _ in range(400):
        cells = [number() for _ in range(chance.randint(1, 4))]
        assert values(table_of("\n".join(["K_v", *cells])), 0) == list(map(float, cells))


PIECES = [*',;\t\n\n"  .-[]()e0', "1", "878", "1,5", "a", "T_1", "sep=", "\u00a0", "\r"]


@settings(seeded, max_examples=500)
@given(st.binary() | st.lists(st.sampled_from(PIECES), min_size=9).map(lambda pieces: "".join(pieces).encode()))
def test_any_bytes_give_a_table_or_a_refusal(data):
    try:
        table = read_table(data, "loads.csv")
    except InputError as error:
        assert str(error).startswith("loads.csv")
        return
    for index in range(len(table.header)):
        for cell, value in zip(table.column(index), values(table, index), strict=True):
            assert isinstance(value, str) or (math.isfinite(value) if cell else value is None)
