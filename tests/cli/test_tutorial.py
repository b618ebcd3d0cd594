"""The tutorial can be followed as it stands, and says what the reader will see."""

import re
import shlex
import shutil
from pathlib import Path

import support

DOCS = Path(__file__).parents[2] / "docs"
TUTORIAL = (DOCS / "tutorial.md").read_text(encoding="utf-8")


def test_every_command_works_in_its_order(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(DOCS / "conveyor.rexs", tmp_path)
    first, *commands = map(shlex.split, re.findall(r"(?m)^    traceable (.*)", TUTORIAL))
    standard, inputs, title_block = re.findall(r"(?s)```toml\n(.*?)```", TUTORIAL)
    assert support.command(*first).exit_code == 0

    case = tmp_path / "conveyor.toml"
    text = re.sub(r"(?m)^standard.*\n", standard, case.read_text(encoding="utf-8"))
    case.write_text(title_block + text.replace("[inputs]\n", f"[inputs]\n{inputs}"), encoding="utf-8")
    answers = [support.command(*each) for each in commands]

    assert [answer.exit_code for answer in answers] == [0] * len(commands)
    weakest = re.search(r"S_λ = ([\d.]+)", TUTORIAL)[1]
    assert re.search(rf"stage_1.pair, .*S_lambda = {weakest}, ", answers[0].output)
    assert answers[0].output.count("verdict: pass") == 4
