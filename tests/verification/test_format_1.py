"""Records as the first release wrote them. Every later one must open them: never write them again."""

import json
from pathlib import Path

import pytest
from support import PART_22, command
from verification.edits import causes, edition, install, install_version, other_digit, verified

import traceable

FOLDER = Path(__file__).parent / "format-1"
HEADLINES = {"micropitting": "S_lambda", "scuffing": "S_B", "flank-fracture": "A_FF_max"}


@pytest.fixture(autouse=True)
def later_release(monkeypatch):
    traceable.verify  # noqa: B018 (its modules are loaded on first use)
    install_version(monkeypatch, "99.0")


def assert_is_reproduced(name):
    """A release may change formulae and show other values. It may not refuse the case, or call the file altered."""
    verification = traceable.verify(FOLDER / f"{name}.json")
    assert verification.version == "0.1.0"
    assert [each for each in verification.discrepancies if each.cause == "altered" or each.kind == "case"] == []
    for each in verification.discrepancies:
        if (each.cause, each.kind, each.name) == ("unexplained", "value", HEADLINES[name]):
            assert float(each.computed) == pytest.approx(float(each.found), rel=1e-4)  # as a finer search may give


@pytest.mark.parametrize("name", HEADLINES)
def test_a_stored_record_is_computed_again(name):
    assert_is_reproduced(name)


def test_it_still_is_once_a_formula_is_reworded(monkeypatch):
    install(monkeypatch, edition(PART_22, "h_Y", "1600", "16*100"))
    assert_is_reproduced("micropitting")


@pytest.mark.parametrize("name", HEADLINES)
def test_its_checksums_still_tell_an_edit(name):
    data = json.loads((FOLDER / f"{name}.json").read_bytes())
    result = data["calculations"][0]["values"][HEADLINES[name]]
    result["value"] = float(other_digit(repr(result["value"]), 2))
    assert [each for each in causes(verified(data)) if each[0] == "altered"] == [("altered", "value", HEADLINES[name])]


@pytest.mark.parametrize("name", HEADLINES)
def test_it_can_be_compared_with_a_case_of_today(name):
    today = {"micropitting": "three-standards", "scuffing": "scuffing-helical"}.get(name, name)
    answer = command("diff", FOLDER / f"{name}.json", today)
    assert (answer.exit_code, HEADLINES[name] in answer.stdout, "checksums" in answer.stdout) == (0, True, False)
