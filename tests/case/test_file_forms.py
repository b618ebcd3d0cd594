"""Case files and stress fields give the same result however they were saved, and any bytes a result or a refusal."""

import codecs
import io
import json
import re
from itertools import cycle, product

import openpyxl
import pytest
import support
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import traceable
from traceable import InputError
from traceable.registry import discovery

CASE = support.example_text("spur")
GRID = "p_H [N/mm²]: g_Y [mm] \\ b [mm],0,21.5,44\n0,700.5,720,740.25\n12.125,950,1000,1050\n29.5,500,520,540\n"
ROWS = "g_Y [mm],b [mm],p_H [N/mm²]\n0,0,700.5\n0,44,740.25\n12.125,0,950\n12.125,44,1050\n29.5,0,500\n29.5,44,540\n"
FIELDS = {"grid": GRID, "rows": ROWS}

AS_SAVED = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16, big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-le"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "CR LF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", "\n\n")).encode(),
    "stray spaces": lambda text: text.replace("\n", " \t\n ").encode(),
    "non-breaking spaces": lambda text: text.replace(" ", "\u00a0").encode(),
}
AS_TYPED = {
    "letter case": lambda text: re.sub(r'"(mineral|dip|none|pinion|ISO.*)"', lambda m: m[0].swapcase(), text),
    "capitals in the headings": lambda text: text.replace("[inputs]", "[Inputs]").replace("standard =", "Standard ="),
    "Greek letters": lambda text: (
        text.replace("theta", "θ").replace("alpha", "α").replace("beta", "β").replace("nu_", "ν_")
    ),
    "decimal commas": lambda text: re.sub(r"(?<=\d)\.(\d+)", lambda m: f",{m[1]:0<4}", text),
    "Unicode minus": lambda text: text.replace("= -", "= −"),
    "spaces within the quotes": lambda text: re.sub(r'"(.*)"', r'" \1 "', text),
    "tabs": lambda text: text.replace(" = ", "\t=\t"),
}


def workbook(text):
    book = openpyxl.Workbook()
    book.active.append(["Load distribution, stage 2"])
    for line in text.splitlines():
        book.active.append([float(cell) if cell[0].isdigit() else cell for cell in line.split(",")])
    book.save(file := io.BytesIO())
    return file.getvalue()


AS_EXPORTED = {
    "semicolons": lambda text: text.replace(",", ";").encode(),
    "tabs": lambda text: text.replace(",", "\t").encode(),
    "semicolons and decimal commas": lambda text: text.replace(",", ";").replace(".", ",").encode("cp1252"),
    "tabs and decimal commas": lambda text: text.replace(",", "\t").replace(".", ",").encode("utf-16"),
    "quoted decimal commas": lambda text: re.sub(r"[^,\n]+", lambda m: f'"{m[0].replace(".", ",")}"', text).encode(),
    "spaces round the cells": lambda text: text.replace(",", " , ").encode(),
    "empty rows": lambda text: text.replace("\n", "\n,,\n").encode(),
    "a title": lambda text: f"Load distribution\nStage 2, 75 kW\n\n{text}".encode(),
    "a workbook": workbook,
}


def outcome(folder, case, field=None):
    """The digest of the inputs as read, or of a field the points as read, and the result."""
    (folder / "case.toml").write_bytes(case if field is None else case + b'stress_field = "field"\n')
    (folder / "field").write_bytes(field or b"")
    result = traceable.run(folder / "case.toml")
    record = json.loads(result.render("json"), parse_constant=pytest.fail)
    if field is None:
        return record["digests"], result["S_lambda"]
    points = result._calculations[0].inputs.statements["", "stress_field"].value.columns
    return [column.tolist() for column in points], result["S_lambda"]


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    """The outcome of the case in UTF-8, by its field."""
    folder = tmp_path_factory.mktemp("plain")
    return {field: outcome(folder, CASE.encode(), field and field.encode()) for field in (None, GRID, ROWS)}


@pytest.mark.parametrize("form", [*AS_SAVED, *AS_TYPED])
def test_forms_of_a_case_file(tmp_path, plain, form):
    data = AS_SAVED[form](CASE) if form in AS_SAVED else AS_TYPED[form](CASE).encode()
    assert data != CASE.encode()
    assert outcome(tmp_path, data) == plain[None]


@pytest.mark.parametrize(("form", "layout"), [*zip(AS_SAVED, cycle(FIELDS)), *product(AS_EXPORTED, FIELDS)])
def test_forms_of_a_stress_field(tmp_path, plain, form, layout):
    field = FIELDS[layout]
    data = (AS_SAVED | AS_EXPORTED)[form](field)
    assert data != field.encode()
    assert outcome(tmp_path, CASE.encode(), data) == plain[field]


@pytest.mark.parametrize("form", AS_SAVED)
def test_forms_of_a_case_file_that_holds_its_field(tmp_path, plain, form):
    text = f"{CASE}stress_field = '''\n{GRID}'''\n"
    assert outcome(tmp_path, AS_SAVED[form](text))[1] == plain[GRID][1]


@pytest.mark.parametrize(
    ("case", "field", "message"),
    [
        (CASE.encode() + "# 90 °C\n".encode("cp1252"), None, r"line \d+: the file holds mixed or unknown encodings"),
        (CASE.replace("1.25", "1,250").encode(), None, r'K_A: "1,250" is ambiguous'),
        (CASE.encode(), b"g [mm];p [MPa]\n0;700\n12;1,050\n", r'line 3: "1,050" is ambiguous'),
        (CASE.encode(), b"g [mm];p [MPa]\n0,5;700\n12;1.050\n", r'line 3: "1\.050" is ambiguous'),
    ],
    ids=["two encodings", "a comma in the case", "a comma in the field", "a point among commas"],
)
def test_what_is_ambiguous_is_refused(tmp_path, case, field, message):
    with pytest.raises(InputError, match=message):
        outcome(tmp_path, case, field)


# Any bytes

PIECES = [
    "",
    "0",
    "9",
    "-",
    "e99",
    "e-99",
    ".",
    ",",
    ";",
    "\n",
    "\t",
    '"',
    "'",
    "=",
    "[",
    "]",
    "{",
    "#",
    "\\",
    "nan",
    "θ",
    "\0",
]
SEEDED = settings(
    max_examples=80, derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)


def damaged(original):
    def apply(edits):
        data = original
        for share, length, piece in edits:
            start = len(data) * share // 1000
            data = data[:start] + piece + data[start + length :]
        return data

    pieces = st.sampled_from([piece.encode() for piece in PIECES]) | st.binary(max_size=3)
    return st.lists(st.tuples(st.integers(0, 1000), st.integers(0, 3), pieces), min_size=1, max_size=3).map(apply)


def is_result_or_refusal(folder, case, field=None):
    try:
        return outcome(folder, case, field)[1] > 0
    except InputError as error:
        return bool(error.problems) and not re.search(r"= nan\b", str(error))


@SEEDED
@given(st.binary() | damaged(CASE.encode()) | damaged(f'{CASE}[expected]\nh_Y.A = "0.14 µm"\n'.encode()))
def test_any_bytes_as_a_case_file(tmp_path, data):
    assert is_result_or_refusal(tmp_path, data)


@SEEDED
@given(st.binary() | damaged(GRID.encode()) | damaged(ROWS.encode()) | damaged(workbook(ROWS)))
def test_any_bytes_as_a_stress_field(tmp_path, data):
    assert is_result_or_refusal(tmp_path, CASE.encode(), data)


@settings(SEEDED, max_examples=40)
@given(st.data())
def test_any_magnitude_of_any_quantity(data):
    symbols = discovery.load(support.PART_22).symbols.values()
    chosen = data.draw(st.lists(st.sampled_from([s for s in symbols if not s.choices]), min_size=1, max_size=2))
    numbers = st.sampled_from([0, -1, 1e-300, 1e-9, 0.3, 1, 2, 40, 1e4, 1e9, 1e300])
    inputs = {symbol.name: f"{data.draw(numbers)} {symbol.unit.removeprefix('Δ')}" for symbol in chosen}
    try:
        sheet = support.run("helical", **inputs).render().decode()
    except InputError as error:
        sheet = str(error)
    assert not re.search(r"\b(nan|inf)\b", sheet)
