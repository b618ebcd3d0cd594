"""The cases and fields that the manuals show can be run as they stand."""

import re
import textwrap
from pathlib import Path

import pytest
import support

DOCS = Path(__file__).parents[2] / "docs"


@pytest.mark.parametrize("addition", [1, 2], ids=["narrower tables", "expected values"])
def test_the_case_file_and_its_additions(addition):
    blocks = re.findall(r"(?s)```toml\n(.*?)```", (DOCS / "case-files.md").read_text(encoding="utf-8"))
    answer = support.command("run", "-", stdin=(blocks[0] + blocks[addition]).encode())
    assert (answer.exit_code, answer.stderr) == (0, "")
    assert "Verdict: pass" in answer.stdout


def test_both_layouts_of_a_stress_field_hold_the_governing_point_of_the_example():
    fields = re.findall(r"(?m)^    \w+ \[.*\n(?:    \d.*\n)+", (DOCS / "micropitting.md").read_text(encoding="utf-8"))
    results = [support.run("method-a", stress_field=textwrap.dedent(field))["S_lambda"] for field in fields]
    assert results == [support.run("method-a")["S_lambda"]] * 2
