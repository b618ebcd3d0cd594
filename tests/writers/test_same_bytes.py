"""The same case gives the same bytes, whatever the process, the place and the time."""

import os
import subprocess
import sys

import pytest
from support import PART_22
from writers import documents

import traceable

ENDINGS = {"text": "txt", "json": "json", "md": "md", "html": "html", "pdf": "pdf", "docx": "docx"}
ELSEWHERE = {"PYTHONHASHSEED": "1", "TZ": "Pacific/Kiritimati", "LC_ALL": "C"}


@pytest.mark.parametrize(
    ("command", "here"),
    [
        (("run", documents.SHEET), lambda format: documents.publication(documents.SHEET).render(format)),
        (
            ("run", documents.GEARBOX, "--summary"),
            lambda format: documents.whole_gearbox().render(format, summary=True),
        ),
        (("formulas", PART_22, "79"), lambda format: traceable.catalogue(PART_22, 79).render(format)),
    ],
    ids=["sheet", "summary", "catalogue"],
)
def test_another_process_writes_the_same_bytes_in_every_format(tmp_path, command, here):
    arguments = [sys.executable, "-m", "traceable", *command, *(f"-osheet.{ending}" for ending in ENDINGS.values())]
    process = subprocess.run(arguments, cwd=tmp_path, env=os.environ | ELSEWHERE, capture_output=True)
    assert process.returncode in (0, 1), process.stderr
    for format, ending in ENDINGS.items():
        data = (tmp_path / f"sheet.{ending}").read_bytes()
        is_same = data == here(format)  # spares pytest the comparison of two megabytes
        assert is_same and len(data) > 500, format
