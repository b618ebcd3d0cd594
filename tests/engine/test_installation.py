"""The program as a user gets it: from a wheel, and started outside the checkout."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import traceable

ROOT = Path(__file__).parents[2]
SOURCES = ("traceable", "formulas", "templates", "examples")


def pip(*arguments):
    subprocess.run([sys.executable, "-m", "pip", "-q", *map(str, arguments)], check=True, capture_output=True)


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    source, wheels, target = (tmp_path_factory.mktemp(name) for name in ("source", "wheels", "target"))
    for name in SOURCES:
        shutil.copytree(ROOT / name, source / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, source)
    pip("wheel", "--no-deps", "--no-index", "--no-build-isolation", "-w", wheels, source)
    pip("install", "--no-deps", "--no-index", "--no-compile", "--target", target, *wheels.iterdir())
    return target


def test_the_wheel_has_one_top_level_package_with_every_file(installed):
    assert {path.name for path in installed.iterdir() if "dist-info" not in path.name} == {"bin", "traceable"}
    for name, home in zip(SOURCES, ("", "formulas", "templates", "bundled"), strict=True):
        files = (path for path in (ROOT / name).rglob("*.*") if "__pycache__" not in path.parts)
        assert not [
            path for path in files if not (installed / "traceable" / home / path.relative_to(ROOT / name)).exists()
        ]


def test_it_runs_its_bundled_example(installed, tmp_path):
    def run(*arguments):
        environment = os.environ | {"PYTHONPATH": str(installed)}
        return subprocess.run(
            [sys.executable, *arguments], cwd=tmp_path, env=environment, check=True, capture_output=True
        )

    home = run("-c", "import traceable.formulas as f; print(f.__file__)").stdout.decode()
    assert home.startswith(str(installed))
    run("-m", "traceable", "run", "annex-b", "-o", "a.json", "-o", "a.html")
    values = json.loads((tmp_path / "a.json").read_text(encoding="utf-8"))["calculations"][0]["values"]
    assert round(values["S_lambda"]["value"], 2) == 0.62


def test_every_public_name_exists_and_is_documented():
    manual = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    assert [name for name in traceable.__all__ if not getattr(traceable, name) or f"`{name}" not in manual] == []


def test_the_example_of_the_python_manual_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec((ROOT / "docs" / "python.md").read_text(encoding="utf-8").split("```python")[1].split("```")[0])
    assert sorted(path.name for path in tmp_path.iterdir()) == ["sheet.html", "variant.html"]
