"""The same case gives the same bytes, whatever the process, the place and the time."""

import os
import subprocess
import sys

import pytest

ENDINGS = ("txt", "json", "md", "html", "pdf", "docx")


@pytest.mark.parametrize(
    "command",
    [("run", "three-standards"), ("run", "wind-gearbox", "--summary"), ("formulas", "ISO/TS 6336-22:2018", "79")],
    ids=str,
)
def test_two_processes_write_the_same_bytes_in_every_format(tmp_path, command):
    outputs = [argument for ending in ENDINGS for argument in ("-o", f"sheet.{ending}")]
    settings = {
        tmp_path / "first": {"PYTHONHASHSEED": "1", "TZ": "UTC", "LC_ALL": "C"},
        tmp_path / "second": {"PYTHONHASHSEED": "2", "TZ": "Asia/Tokyo", "LC_ALL": "C.UTF-8"},
    }
    for folder, variables in settings.items():
        folder.mkdir()
        arguments = [sys.executable, "-m", "traceable", *command, *outputs]
        process = subprocess.run(arguments, cwd=folder, env=os.environ | variables, capture_output=True)
        assert process.returncode in (0, 1), process.stderr
    for ending in ENDINGS:
        first, second = ((folder / f"sheet.{ending}").read_bytes() for folder in settings)
        is_same = first == second  # spares pytest the comparison of two megabytes
        assert is_same and len(first) > 500, ending
