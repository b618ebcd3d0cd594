import datetime
import io
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from traceable.errors import InputError
from traceable.files import workbook
from traceable.files.table import read_table, stream_table

SHEET = "xl/worksheets/sheet1.xml"


def book_of(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


def saved(book, *changes):
    """The workbook's bytes, with each (part, old, new) replaced."""
    book.save(original := io.BytesIO())
    with zipfile.ZipFile(original) as source, zipfile.ZipFile(copy := io.BytesIO(), "w") as target:
        parts = {name: source.read(name) for name in source.namelist()}
        for name, old, new in changes:
            assert old in parts[name]
            parts[name] = parts[name].replace(old, new)
        for name, content in parts.items():
            target.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return copy.getvalue()


def test_a_workbook_reads_like_a_csv_file(tmp_path):
    book = book_of(["Loads"], [], ["name", "T_1 [N·m]", "K_v"], [" low ", 1878, 1.125], [], [7, "2 000"], [1, 2, 3, 4])
    data = saved(book, (SHEET, b'ref="A1:D7"', b'ref="A1:A1"'))
    table = read_table(data, "loads.xlsx")
    assert (table.title, table.header, list(table.lines)) == (["Loads"], ["name", "T_1 [N·m]", "K_v"], [4, 6, 7])
    assert (table.column(0), table.column(2), list(table.ragged)) == (["low", "7", "1"], ["1.125", "", "3"], [2])
    assert table.numbers(1)[0][:2].tolist() == [1878, 2000]
    (tmp_path / "loads.xlsx").write_bytes(data)
    assert [list(chunk.lines) for chunk in stream_table(tmp_path / "loads.xlsx", 2)] == [[4, 6], [7]]


def test_stored_numbers_are_never_doubtful_and_settle_nothing():
    numbers, causes = read_table(saved(book_of(["K_v"], [1.878], ["1,5"], ["1,878"], ["1.878"])), "x").numbers(0)
    assert (numbers[:3].tolist(), list(causes)) == ([1.878, 1.5, 1.878], [3])
    assert "ambiguous" in read_table(saved(book_of(["K_v"], [1.5], ["1,878"])), "x").numbers(0)[1][1]


def test_dates_truth_values_errors_and_percentages_are_no_numbers():
    book = book_of(["K_v"], [datetime.date(2024, 5, 1)], [True], ["#DIV/0!"], [0.05])
    book.active["A5"].number_format = "0%"
    table = read_table(saved(book), "x")
    assert table.column(0) == ["2024-05-01", "TRUE", "#DIV/0!", "5 %"]
    assert list(causes := table.numbers(0)[1]) == [0, 1, 2, 3]
    assert "is a date" in causes[0]


def test_a_formula_counts_only_with_its_stored_result():
    book = book_of(["K_v"], [1], [], ["=A2*2"], ["=A2*3"], ["=A2*4"], [5])
    empty = b"<v></v>" if openpyxl.LXML else b"<v />"
    results = [(SHEET, b"*2</f>" + empty, b"*2</f><v>2</v>"), (SHEET, b"*4</f>" + empty, b"*4</f><v>0</v>")]
    numbers, causes = read_table(saved(book, *results), "x").numbers(0)
    assert (numbers[[0, 1, 4]].tolist(), list(causes)) == ([1, 2, 5], [2, 3])
    assert "formula with no stored result" in causes[2]
    book.calculation.fullCalcOnLoad = False
    assert read_table(saved(book, *results), "x").numbers(0)[0][3] == 0


def test_the_first_sheet_with_content_is_read_unless_another_was_open():
    book = book_of()
    book.create_sheet("Loads").append(["K_v"])
    book.create_sheet("Other").append(["K_A"])
    assert read_table(saved(book), "x").header == ["K_v"]
    book.active = 2
    with pytest.raises(InputError, match=r'"Loads" comes first, but "Other" was open'):
        read_table(saved(book), "x")


@pytest.mark.parametrize("limit", ["LARGEST_UNPACKED", "LARGEST_OTHER_PART", "MOST_CELLS"])
def test_limits(limit, monkeypatch):
    monkeypatch.setattr(workbook, limit, 3)
    with pytest.raises(InputError, match=r"larger than the limit|more than 3 cells"):
        read_table(saved(book_of(["a", "b"], [1, 2])), "x")


def test_a_zip_bomb_is_refused_unopened():
    with pytest.raises(InputError, match=r"sheet1\.xml.*larger than the limit"):
        read_table(saved(book_of(["a"]), (SHEET, b"</row>", b"<c/>" * 1_000_000 + b"</row>")), "x")


def test_the_old_format_is_refused():
    with pytest.raises(InputError, match=r"save it .* as \.xlsx"):
        read_table(b"\xd0\xcf\x11\xe0" + bytes(500), "loads.xls")


@settings(derandomize=True, deadline=None, database=None, max_examples=60)
@given(st.sampled_from([b"<v>1.5</v>", b't="n"', b"A2", b"</row>", b"sheetData"]), st.binary(max_size=9))
def test_a_damaged_sheet_gives_a_table_or_a_refusal(old, new):
    try:
        table = read_table(saved(book_of(["K_v"], [1.5]), (SHEET, old, new)), "loads.xlsx")
    except InputError as error:
        assert str(error).startswith("loads.xlsx")
    else:
        assert len(table.numbers(0)[0]) == len(table)
