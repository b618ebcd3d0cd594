import tomllib

import pytest
from support import PAIRS, bundled, command

import traceable


def test_the_list_has_each_example_with_its_title():
    lines = command("example").stdout.splitlines()
    assert [line.split(None, 1) for line in lines] == [
        [name, traceable.example(name).headings["title"]] for name in traceable.examples()
    ]
    assert {"annex-b", "spur", "helical", "method-a"} <= set(traceable.examples())


@pytest.mark.parametrize("name", PAIRS)
def test_an_example_printed_to_a_file_runs_anywhere(tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.toml").write_bytes(command("example", name, "--expected").stdout_bytes)
    printed = command("run", "mine.toml", "--format", "json")
    assert printed.exit_code in (0, 1)
    assert printed.stdout_bytes == bundled(name).render("json")


@pytest.mark.parametrize("name", PAIRS)
def test_a_printed_example_lacks_its_expected_values_and_nothing_else(name):
    whole = tomllib.loads(command("example", name, "--expected").stdout)
    whole.pop("expected", None)
    assert tomllib.loads(command("example", name).stdout) == whole


def test_a_written_example_may_be_changed_at_once(tmp_path):
    command("example", "spur", "-o", tmp_path / "mine.toml")
    changed = (
        command("run", case, "--set", "K_A=1.5", "--format", "json") for case in (tmp_path / "mine.toml", "spur")
    )
    assert [answer.exit_code for answer in changed] == [0, 1]


def test_an_unknown_example():
    answer = command("example", "annex_b")
    assert (answer.exit_code, answer.stdout) == (2, "")
    assert "Did you mean annex-b?" in answer.stderr
