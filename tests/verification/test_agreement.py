import json
import zlib

import numpy as np
import pytest
from support import PAIRS, bundled, case, command, run
from verification.edits import FORMATS, causes, pdf_edited, resealed, short_pdf, stored, verified, written

import traceable
from traceable.algebra import numeric
from traceable.case.model import SHARED

SHEETS = {  # of the others, the record is verified
    "method-a": ["json", "html"],
    "measured-profiles": ["html"],
    "load-distribution": ["html"],
    "load-factors": ["html"],
    "scuffing-bevel": ["html"],
    "scuffing-hypoid": ["pdf"],
    "three-standards": ["html"],
}


@pytest.mark.parametrize("example", PAIRS)
def test_every_example_agrees_once_its_data_files_are_gone(example, tmp_path):
    tables = {name: each.text for name, each in case(example).inputs[SHARED].items() if "\n" in each.text}
    files = {name: tmp_path / f"{name}.csv" for name in tables}
    for name, path in files.items():
        path.write_text(tables[name], encoding="utf-16")
    result = traceable.run(traceable.example(example), **files)
    outputs = {format: result.render(format) for format in SHEETS.get(example, ["json"])}
    for path in files.values():
        path.unlink()
    for format, data in outputs.items():
        verification = traceable.verify(data)
        assert (verification.discrepancies, verification.remarks) == ((), ())
        assert verification.sheet == ("none" if format == "json" else "agrees")


def test_a_large_field_is_carried_in_condensed_form(tmp_path):
    g, b = (each.ravel() for each in np.meshgrid(np.linspace(0, 29.555, 230), np.linspace(0, 44, 230)))
    field, header = tmp_path / "field.csv", "g_Y [mm],b [mm],p_H [N/mm²]"
    rows = np.c_[g, b, 700 + 200 * np.sin(g / 10) + b / 3]
    np.savetxt(field, rows, "%.6f", ",", header=header, comments="", encoding="utf-8")
    result = run("method-a", stress_field=field)
    field.unlink()
    assert "condensed_sha256" in result.record()["files"][str(field)]
    verification = traceable.verify(result.render("html"))
    assert (verification.ok, verification.sheet) == (True, "agrees")


@pytest.mark.parametrize("format", ["html", "pdf"])
def test_the_options_of_a_sheet_are_remembered(format):
    sheet = bundled("scuffing-hypoid").render(format, decimal_comma=True, paper="Letter", all_points=True, plots=False)
    assert traceable.verify(sheet).sheet == "agrees"


def test_a_failed_requirement_is_no_failed_verification(tmp_path):
    result = run("spur", S_lambda_min=5)
    result.write(tmp_path / "record.json")
    assert (result.verdict, command("verify", tmp_path / "record.json").exit_code) == ("fail", 0)


def test_a_title_that_looks_like_markup_agrees():
    title = '</script><p>{{ 7*7 }} \\u003C #read("x")'
    result = traceable.run(case("spur").to_data() | {"title": title})
    verification = traceable.verify(result.render("html", plots=False))
    assert verification.sheet == "agrees"
    assert title in verification.render().decode()
    assert b"</script><p>" not in verification.render("html")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_record_may_be_saved_by_another_program(encoding):
    data = json.loads(written("spur", "json"), parse_float=lambda text: json.loads(f"{float(text):.13g}"))
    text = json.dumps(data, sort_keys=True, indent=4, ensure_ascii=False).replace("\n", "\r\n")
    verification = traceable.verify(text.encode(encoding))
    assert verification.ok
    assert "counts as rounding" in verification.remarks[0]


def test_a_sheet_may_be_saved_by_another_program():
    assert traceable.verify(written("spur", "html").replace(b"\n", b"\r\n")).sheet == "agrees"
    assert traceable.verify(pdf_edited(short_pdf(), lambda writer: None)).sheet == "agrees"


def rounding_otherwise(function):
    """As another platform's mathematical library does: some results differ in their last bits."""

    def other(*arguments):
        result = np.asarray(function(*arguments), float)
        bits = (result.view(np.int64) + zlib.crc32(function.__name__.encode())) % 3 - 1
        return np.where(result == np.round(result), result, result * (1 + bits * 2**-51))[()]

    return other


@pytest.mark.parametrize("example", PAIRS)
def test_another_platform_may_round_otherwise(example, monkeypatch):
    formats = {"spur": FORMATS, "scuffing-helical": ("html",), "flank-fracture": ("html",)}.get(example, ("json",))
    files = [written(example, format) for format in formats]
    values = stored(example)["calculations"]
    for name in ("sin", "cos", "tan", "arcsin", "arccos", "arctan", "log", "exp", "tanh", "root"):
        monkeypatch.setitem(numeric._NAMESPACE, name, rounding_otherwise(numeric._NAMESPACE[name]))
    assert traceable.run(traceable.example(example)).record()["calculations"] != values
    for verification in map(traceable.verify, files):
        assert (verification.discrepancies, verification.remarks) == ((), ())


@pytest.mark.parametrize(("share", "found"), [(1e-11, []), (1e-8, [("unexplained", "value", "S_lambda")])])
def test_rounding_ends_at_the_ninth_digit(share, found):
    data = stored()
    data["calculations"][0]["values"]["S_lambda"]["value"] *= 1 + share
    assert causes(verified(resealed(data))) == found
