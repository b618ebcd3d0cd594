"""A full disk, and a process that is told to end."""

import os
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from zipfile import ZipFile

import pytest

import traceable

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full, signals and a limit on file sizes")

LIMIT = (  # a cache of bytecode would be cut short too
    "import resource, sys; sys.dont_write_bytecode = True; resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))"
)
MAIN = "from traceable.cli import main; main()"


def python(folder, code, *arguments, **streams):
    streams = {"stdout": subprocess.DEVNULL} | streams
    arguments = [sys.executable, "-c", code, *arguments]
    return subprocess.run(arguments, cwd=folder, stderr=subprocess.PIPE, text=True, timeout=120, **streams)


def assert_refused(answer, cause):
    (line,) = answer.stderr.splitlines()
    assert (answer.returncode, line.startswith("Error: "), cause in line) == (2, True, True), line


@pytest.mark.parametrize("arguments", [["example"], ["--help"]])
def test_standard_output_is_full(tmp_path, arguments):
    with Path("/dev/full").open("wb") as full:
        assert_refused(python(tmp_path, MAIN, *arguments, stdout=full), "No space left")


def test_unbuffered_output_is_not_cut_short_in_silence(tmp_path):
    code = f"{LIMIT.replace('20_000', '500')}; {MAIN}"
    with (tmp_path / "out").open("wb") as file:
        answer = python(tmp_path, code, "example", "spur", stdout=file, env=os.environ | {"PYTHONUNBUFFERED": "1"})
    assert_refused(answer, "Standard output cannot be written")


@pytest.mark.parametrize(
    "arguments",
    [
        ["run", "scuffing-hypoid", "--no-plots", "-o", "old.pdf"],
        ["run", "spur", "--no-plots", "-o", "old.docx"],
        ["batch", "spur", "table.csv", "-o", "old.csv"],
        ["batch", "spur", "table.csv", "-o", "old.xlsx"],
    ],
)
def test_a_file_that_does_not_fit_leaves_the_old_one(tmp_path, arguments):
    (tmp_path / "table.csv").write_text("K_A\n" + "1.25\n" * 2000)
    (tmp_path / arguments[-1]).write_text("old")
    assert_refused(python(tmp_path, f"{LIMIT}; {MAIN}", *arguments), "cannot be written")
    assert {each.name for each in tmp_path.iterdir()} == {"table.csv", arguments[-1]}
    assert (tmp_path / arguments[-1]).read_text() == "old"


@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_signal_leaves_no_draft(tmp_path, name):
    code = (
        "import signal; from traceable.files.output import atomic_output\n"
        f"signal.signal(signal.{name}, signal.SIG_DFL)\n"
        f"with atomic_output('new') as file: file.write(b'half'); signal.raise_signal(signal.{name})"
    )
    answer = python(tmp_path, code)
    assert (answer.returncode, answer.stderr, list(tmp_path.iterdir())) == (128 + getattr(signal, name), "", [])


def test_a_workbook_that_lacks_only_its_last_bytes_is_refused(tmp_path, monkeypatch):
    import resource

    variants = traceable.batch(traceable.example("spur"), K_A=[1.25] * 300)
    variants.write(tmp_path / "whole.xlsx")
    with ZipFile(tmp_path / "whole.xlsx") as archive:
        size = archive.getinfo("xl/worksheets/sheet1.xml").file_size
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size - 5, limits[1]))
    try:
        with pytest.raises(traceable.InputError, match="cannot be written"):
            variants.write(tmp_path / "cut.xlsx")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert not (tmp_path / "cut.xlsx").exists()


@pytest.mark.parametrize("output", ["old.csv", "old.xlsx"])
def test_a_terminal_shows_a_bar_and_ctrl_c_leaves_the_old_file(tmp_path, output):
    import pty
    import termios

    (tmp_path / "table.csv").write_text("K_A\n" + "1.25\n" * 900_000)
    (tmp_path / output).write_text("old")
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    code = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    code += f"; from traceable.cli import bars; bars.PATIENCE = 0.05; {MAIN}"
    arguments = [sys.executable, "-c", code, "batch", "flank-fracture", "table.csv", "-o", output]
    with subprocess.Popen(arguments, cwd=tmp_path, stderr=terminal, env=os.environ | {"TMPDIR": "."}) as process:
        os.close(terminal)
        shown = b""
        while b"Tooth flank fracture" not in shown:
            shown += os.read(screen, 4096)
        process.send_signal(signal.SIGINT)
        with suppress(OSError):
            while part := os.read(screen, 4096):
                shown += part
    os.close(screen)
    assert b"Variants   0 % |" in shown
    assert (process.returncode, shown.split(b"\r")[-2]) == (130, b"Interrupted.")
    assert {each.name for each in tmp_path.iterdir()} == {"table.csv", output}
    assert (tmp_path / output).read_text() == "old"
