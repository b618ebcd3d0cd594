"""What Windows, its consoles and its paths do to what is typed."""

import io
import sys

import pytest
from support import command, example_text

from traceable.cli import COMMANDS, main
from traceable.cli.common import open_case
from traceable.files.toml import read_toml


def test_an_example_is_written_to_a_new_file_only(tmp_path):
    path = tmp_path / "stage.toml"
    assert command("example", "spur", "-o", path).exit_code == 0
    assert path.read_bytes() == command("example", "spur").stdout_bytes
    assert command("example", "helical", "-o", path).exit_code == command("example", "-o", path).exit_code == 2
    assert path.read_bytes() == command("example", "spur").stdout_bytes


@pytest.mark.parametrize("console", ["cp437", "cp850", "cp866", "cp1252"])
def test_a_case_that_powershell_garbled(tmp_path, console):
    (tmp_path / "stage.toml").write_text(example_text("spur").encode().decode(console, "ignore"), "utf-16")
    answer = command("run", tmp_path / "stage.toml")
    assert (answer.exit_code, "PowerShell" in answer.stderr, "-o" in answer.stderr) == (2, True, True)


@pytest.mark.parametrize(
    "path",
    [
        *(r"D:\tests\new\run1.csv", r"new\run1.csv", r"C:\Users\x", r"\\server\tests\b", r"..\tests\b", "D:\\tests\\"),
        r"measured, see D:\tests\new",
    ],
)
def test_a_path_keeps_its_backslashes(path):
    for typed in (path, path.replace("\\", "\\\\")):
        assert read_toml(f'a = {{ source = "{typed}", value = "1" }}', "case") == {"a": {"source": path, "value": "1"}}


def test_other_escapes_keep_their_meaning():
    text = 'a = "Variant B:\\nhigh"\nb = "pr\\u00fcfung.csv"\nc = "y [mm],HV\\n0.1,700"'
    assert list(read_toml(text, "case").values()) == ["Variant B:\nhigh", "prüfung.csv", "y [mm],HV\n0.1,700"]


@pytest.mark.parametrize(
    ("typed", "read"), [("20°30'", "20°30'"), ("20°30'36\"", "20°30'36\""), ('"20 °"', "20 °"), ("'20°30''", "20°30'")]
)
def test_a_setting_keeps_its_last_mark(typed, read):
    assert open_case("spur", [f"alpha_n={typed}"]).inputs[""]["alpha_n"].text == read


@pytest.mark.parametrize("encoding", ["cp932", "ascii"])
@pytest.mark.parametrize("name", COMMANDS)
def test_help_on_a_narrow_console(monkeypatch, encoding, name):
    console = io.TextIOWrapper(io.BytesIO(), encoding)
    monkeypatch.setattr(sys, "stdout", console)
    monkeypatch.setattr(sys, "stderr", console)
    monkeypatch.setattr(sys, "argv", ["traceable", name, "--help"])
    monkeypatch.setattr("gc.freeze", lambda: None)
    monkeypatch.setattr("gc.set_threshold", lambda _: None)
    with pytest.raises(SystemExit, match="0"):
        main()
    assert f"Usage: traceable {name}".encode() in console.buffer.getvalue()
