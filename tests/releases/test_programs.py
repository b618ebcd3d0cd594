"""A program, a template or a formula package that was written against an earlier release keeps working."""

import json
import tomllib

import pytest
from releases import surface
from releases.stored import FILES, unpacked
from support import PART_22, bundled
from writers import readers

import traceable
from traceable.registry import discovery

THEN = json.loads(FILES["surface.json"])


def accepts_the_same_calls(then, now):
    """Each parameter keeps its name, kind, default and position, and a new one need not be given."""
    positional = [each for each in then if each[1].startswith("POSITIONAL")]
    added = [each for each in now if each not in then]
    is_optional = all(default is not None or kind.startswith("VAR") for _, kind, default in added)
    return now[: len(positional)] == positional and all(each in now for each in then) and is_optional


def test_every_public_name_accepts_the_calls_that_it_did():
    now = surface.names()
    assert THEN["names"].keys() - now.keys() == set()
    assert [name for name, then in THEN["names"].items() if then and not accepts_the_same_calls(then, now[name])] == []


@pytest.mark.parametrize("command", THEN["commands"])
def test_every_command_takes_the_flags_and_arguments_that_it_did(command):
    now = surface.commands()[command]
    for flag, then in THEN["commands"][command].items():
        assert now[flag]["values"] == then["values"], flag
        assert now[flag]["repeats"] >= then["repeats"], flag
        assert set(now[flag]["choices"]) >= set(then["choices"]), flag
    required = {flag for flag, then in THEN["commands"][command].items() if then["required"]}
    assert {flag for flag in now if now[flag]["required"]} <= required


@pytest.mark.parametrize("format", ["text", "md", "html", "pdf", "docx"])
def test_a_company_s_copy_of_all_templates_still_gives_a_sheet(format, tmp_path):
    result = bundled("scuffing-bevel")
    sheet = result.render(format, templates=unpacked(tmp_path, "templates"), plots=False)
    shown = readers.shown(sheet, format)
    assert f"{result['S_B']:.6g}" in shown and "Signature" in shown


def test_the_in_house_example_is_still_rated(monkeypatch):
    exec(FILES["in-house-example/works_standard.py"], package := {})
    monkeypatch.setattr(discovery, "load", lambda name: package["DOCUMENT"])
    case = tomllib.loads(FILES["cases/spur.toml"].decode()) | {"standard": PART_22, "expected": {}}
    result = traceable.run(case)
    watts = 75e3 * result["mu_m"] * result["H_v"]
    assert result["V_oil"] == pytest.approx(watts / (result["rho_thetaoil"] * 2000 * 15) * 1000 * 60)
