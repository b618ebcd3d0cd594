"""One pass through the libraries in use. .ci/versions repeats it at both ends of their versions."""

import openpyxl
import pytest
from support import command, run

from traceable.units.atoms import atom, spellings


def test_pint_takes_every_unit():
    sizes = {spelling: atom(symbol).size for spelling, symbol in spellings().items()}
    assert (sizes['"'] / sizes["mm"], sizes["°"] / sizes["'"]) == (pytest.approx(25.4), 60)


def test_inches():
    assert run("spur", b="0.84 in")["S_lambda"] == pytest.approx(run("spur", b="21.336 mm")["S_lambda"])


def test_sheets_are_written_and_verified(tmp_path):
    html, pdf, word = (tmp_path / f"sheet.{ending}" for ending in ("html", "pdf", "docx"))
    assert command("run", "spur", "-o", html, "-o", pdf, "-o", word).exit_code == 0
    assert [command("verify", sheet).exit_code for sheet in (html, pdf)] == [0, 0]
    assert word.read_bytes().startswith(b"PK")


def test_a_batch_is_written_as_a_workbook(tmp_path):
    (tmp_path / "in.csv").write_text("T_1 [lbf ft]\n1000\n")
    assert command("batch", "spur", tmp_path / "in.csv", "-o", tmp_path / "out.xlsx").exit_code == 0
    written = openpyxl.load_workbook(tmp_path / "out.xlsx").active["B2"].value
    assert written == pytest.approx(run("spur", T_1="1355.818 N·m")["S_lambda"], rel=1e-5)
