"""The same case gives the same bytes, whatever the process, the place and the time."""

import os
import subprocess
import sys

import pytest
from support import PART_22
from writers.documents import GEARBOX, SHEET, publication, whole_gearbox

import traceable

ENDINGS = {"text": "txt", "json": "json", "md": "md", "html": "html", "pdf": "pdf", "docx": "docx"}
ELSEWHERE = {"PYTHONHASHSEED": "1", "TZ": "Pacific/Kiritimati", "LC_ALL": "C"}


@pytest.mark.parametrize(
    ("command", "formats", "here"),
    [
        (("run", SHEET), ENDINGS, lambda format: publication(SHEET).render(format)),
        (("run", GEARBOX, "--summary"), ("json", "html"), lambda format: whole_gearbox().render(format, summary=True)),
        (("formulas", PART_22, "79"), ("json", "html"), lambda format: traceable.catalogue(PART_22, 79).render(format)),
    ],
    ids=["sheet", "summary", "catalogue"],
)
def test_another_process_writes_the_same_bytes(tmp_path, command, formats, here):
    arguments = [sys.executable, "-m", "traceable", *command, *(f"-osheet.{ENDINGS[format]}" for format in formats)]
    process = subprocess.run(arguments, cwd=tmp_path, env=os.environ | ELSEWHERE, capture_output=True)
    assert process.returncode in (0, 1), process.stderr
    for format in formats:
        data = (tmp_path / f"sheet.{ENDINGS[format]}").read_bytes()
        is_same = data == here(format)  # spares pytest the comparison of two megabytes
        assert is_same and len(data) > 500, format
