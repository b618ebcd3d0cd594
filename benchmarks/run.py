"""Measures every figure of docs/speed.md in one run, and prints its table.

python benchmarks/run.py [sheets] [gearboxes] [slices] [rivals] [batches] [scaling] [factors] [imports] [page]
"""

import sys
import tempfile
import warnings
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

import editing
import importing
import load_distribution
import load_factors
import long_sheet
import measure
import numpy as np
import side_by_side
import variants
from side_by_side import RELEASE, Job
from variants import FLANK_FRACTURE, MICROPITTING, SCUFFING

import traceable

MILLION = 1_000_000
# The smaller of the two sizes that are compared. A variant of the last two takes a search along the path or the depth.
ROWS = {
    "ISO/TR 15144-1:2010": 100_000,
    "ISO/TR 15144-1:2014": 100_000,
    MICROPITTING: 100_000,
    SCUFFING: 40_000,
    FLANK_FRACTURE: 10_000,
}


class Figure(NamedTuple):
    what: str
    measured: float
    most: float | None  # a goal, if it has one
    detail: str = ""

    def __str__(self) -> str:
        verdict = "" if self.most is None or self.measured <= self.most else " (missed)"
        return f"| {self.what} | {self.measured:.3g}{verdict} | {self.most or ''} | {self.detail} |"


def ratio(what: str, ours: float, theirs: float, most: float | None, unit: str = "s") -> Figure:
    return Figure(what, ours / theirs, most, f"{ours:.2f} {unit} ÷ {theirs:.2f} {unit}")


def write_field(path: Path, size: int) -> None:
    """A stress field for the gears of the examples `spur` and `flank-fracture`."""
    g, b = np.linspace(0, traceable.run(traceable.example("spur"))["g_alpha"], size), np.linspace(0, 44, size)
    stress = 1000 * np.outer(0.7 + 0.3 * np.sin(np.pi * g / g[-1]), 1 - 0.2 * (b / 22 - 1) ** 2)
    stress += np.random.default_rng(0).normal(0, 3, stress.shape)
    header = "p_H [N/mm²]: g_Y [mm] \\ b [mm]," + ",".join(f"{each:.4f}" for each in b)
    np.savetxt(path, np.column_stack([g, stress]), "%.4f", ",", header=header, comments="", encoding="utf-8")


def sheets(folder: Path) -> Iterator[Figure]:
    def run(example: str, output: str, field: str = "") -> measure.Command:
        settings = ("--set", f"stress_field={field}", "--set", "expected=") if field else ()
        return measure.traceable("run", example, *settings, "-o", output)

    write_field(folder / "500.csv", 500)
    write_field(folder / "200.csv", 200)
    commands = {
        "import": measure.python("-c", "import sympy, pint, numpy, jinja2"),
        "json": run("annex-b", "a.json"),
        "html": run("annex-b", "a.html"),
        "micropitting": run("spur", "a.html"),
        "field": run("spur", "field.html", "500.csv"),
        "scuffing": run("scuffing-helical", "a.html"),
        "three": run("three-standards", "a.html"),
        "pdf": run("three-standards", "a.pdf"),
        "xlsx": run("three-standards", "a.xlsx"),
    }
    costs = measure.in_turns(commands, folder, 9)
    times = {name: cost.seconds for name, cost in costs.items()}
    yield ratio("`annex-b` as JSON ÷ importing sympy, pint, numpy and jinja2", times["json"], times["import"], 1.3)
    yield ratio("`annex-b` as HTML with plots ÷ the same imports", times["html"], times["import"], 2.5)
    yield Figure("… its memory in MB", costs["html"].megabytes, 250)
    yield ratio("Method A sheet, 500 × 500 points ÷ Method B sheet", times["field"], times["micropitting"], 2)
    yield Figure("… its size in MB", (folder / "field.html").stat().st_size / 1e6, 2)
    yield ratio("Scuffing sheet ÷ micropitting sheet", times["scuffing"], times["micropitting"], 1.2)
    yield ratio("Three standards ÷ micropitting sheet", times["three"], times["micropitting"], 2)
    yield ratio("Three standards as PDF ÷ as HTML", times["pdf"], times["three"], 1.5)
    yield ratio("Three standards as a workbook ÷ as HTML", times["xlsx"], times["three"], 1.5)
    cost = measure.once(run("flank-fracture", "a.html", "200.csv"), folder)
    yield Figure("Flank fracture, 200 × 200 points: memory in MB", cost.megabytes, 500, f"{cost.seconds:.1f} s")


def gearboxes(folder: Path) -> Iterator[Figure]:
    def run(rows: int) -> measure.Command:
        power = np.random.default_rng(0).uniform(-40, 120, rows)
        loads = np.column_stack([power, 7.5 + abs(power) / 24])  # so that all rows pass
        np.savetxt(folder / f"{rows}.csv", loads, "%.2f", ",", header="P [%],n_in [rpm]", comments="")
        return measure.traceable("run", "wind-gearbox", "--set", f"load_cases={rows}.csv", "-o", "a.html")

    commands = {
        "three": measure.traceable("run", "three-standards", "-o", "a.html"),
        "100": run(100),
        "1000": run(1000),
    }
    three, hundred, thousand = measure.in_turns(commands, folder, 3).values()
    yield ratio("`wind-gearbox` with 100 load cases as HTML ÷ three standards", hundred.seconds, three.seconds, 4)
    yield Figure("… its memory in MB", hundred.megabytes, 500)
    yield ratio("… with 1000 ÷ with 100 load cases", thousand.seconds, hundred.seconds, 11)


def slices(folder: Path) -> Iterator[Figure]:
    by_a, by_b, loads = load_distribution.costs(folder).values()
    yield ratio("Sheet with our own load distribution ÷ Method B sheet", by_a.seconds, by_b.seconds, 1.5)
    yield ratio("100 load cases with it ÷ its sheet", loads.seconds, by_a.seconds, 10)
    yield Figure("… their memory in MB", loads.megabytes, 500)


def rivals(folder: Path) -> Iterator[Figure]:
    long_sheet.write_programs(folder)
    commands = {"traceable": measure.traceable("run", "long.toml", "-o", "long.html")}
    commands |= {name: measure.python(f"by_{name}.py") for name in ("efficalc", "handcalcs")}
    times = {name: cost.seconds for name, cost in measure.in_turns(commands, folder, 3).items()}
    for name in ("efficalc", "handcalcs"):
        yield ratio(f"Sheet of {long_sheet.STEPS} steps ÷ {name}", times["traceable"], times[name], 1)


def batches(folder: Path) -> Iterator[Figure]:
    searched = {"scuffing": (SCUFFING, 250_000, 8), "flank fracture": (FLANK_FRACTURE, 50_000, 30)}
    jobs = {"micropitting": Job(MICROPITTING, MILLION)} | {name: Job(*each[:2]) for name, each in searched.items()}
    jobs |= {f"{name}, plain": job._replace(program="plain") for name, job in jobs.items()} | {
        f"{name}, one core": job._replace(cores="one") for name, job in jobs.items()
    }
    if installed := side_by_side.release(folder):
        jobs["release"] = Job(MICROPITTING, MILLION, installed=installed)
    else:
        print(f"Left out: the figures against release {RELEASE}, since git has no such commit here.", file=sys.stderr)
    times = side_by_side.seconds(jobs, 3)
    each = {name: seconds / jobs[name].size for name, seconds in times.items()}

    plain = times["micropitting, plain"]
    yield ratio("A million micropitting variants ÷ plain numpy", times["micropitting"], plain, 0.45)
    if side_by_side.CAN_HOLD_TO_ONE_CORE:
        yield ratio("… both held to one core", times["micropitting, one core"], plain, 0.8)
    yield Figure("… largest departure from it", side_by_side.departure(MICROPITTING, MILLION), 1e-12)
    alone = measure.python(side_by_side.__file__, MICROPITTING, str(MILLION), "all", "ours")
    yield Figure("… its memory in MB, with the caller's arrays", measure.once(alone, folder).megabytes, 500)
    for name, (standard, count, most) in searched.items():
        if installed:
            what = f"A {name} variant ÷ a micropitting variant of release {RELEASE}"
            yield ratio(what, 1e6 * each[name], 1e6 * each["release"], most, "µs")
        yield ratio(f"{count} {name} variants ÷ plain numpy", times[name], times[f"{name}, plain"], 1)
        if side_by_side.CAN_HOLD_TO_ONE_CORE:
            yield ratio("… both held to one core", times[f"{name}, one core"], times[f"{name}, plain"], None)
        yield Figure("… largest departure from it", side_by_side.departure(standard, count // 2), 1e-7)

    million = variants.columns(MILLION)
    headings = (f"{name} [{variants.UNITS[name]}]" if name in variants.UNITS else name for name in million)
    table = np.column_stack(list(million.values()))
    np.savetxt(folder / "in.csv", table, "%.8g", ",", header=",".join(headings), comments="", encoding="utf-8")
    (folder / "case.toml").write_text(variants.case_file(MICROPITTING), encoding="utf-8")
    command = measure.traceable("batch", "case.toml", "in.csv", "-o", "out.csv")
    cost = measure.in_turns({"csv": command}, folder, 3)["csv"]
    yield ratio("A million rows from CSV to CSV ÷ the same variants in memory", cost.seconds, times["micropitting"], 3)
    yield Figure("… its memory in MB", cost.megabytes, 500)


def scaling(folder: Path) -> Iterator[Figure]:
    for standard, rows in ROWS.items():
        calls = [partial(side_by_side.rated, standard, variants.columns(count)) for count in (10 * rows, rows)]
        many, few = measure.calls_in_turns(calls, 3)
        yield ratio(f"{standard}: {10 * rows} ÷ {rows} variants", many, few, 11)


def factors(folder: Path) -> Iterator[Figure]:
    computed, stated = load_factors.sheet_times(folder, 9)
    yield ratio("Sheet with computed load factors ÷ with stated ones", computed, stated, 1.15)
    computed, stated = load_factors.variant_times(MICROPITTING, 500_000, 5)
    yield ratio("Micropitting variants with computed load factors ÷ with stated ones", computed, stated, 1.5)


def imports(folder: Path) -> Iterator[Figure]:
    for what, cost, allowed in importing.costs(folder):
        yield ratio(f"Importing {what} ÷ (3 × Python's own parse + our start-up)", cost.seconds, allowed, 1)
        yield Figure("… its memory in MB", cost.megabytes, 500)


def page(folder: Path) -> Iterator[Figure]:
    with editing.opened() as served:
        results, plots, command = editing.times(served, folder, 9)
        yield ratio("The page: from an edit of `three-standards` to its results ÷ `run`", results, command, 0.25)
        yield ratio("… and to its plots", plots, command, 0.25)
        yield Figure("… growth of its memory over 1000 edits, in MB", editing.growth(served, 1000), 50)


if __name__ == "__main__":
    warnings.filterwarnings("ignore", "n_1 changes nothing")  # in flank fracture
    parts = {
        part.__name__: part for part in (sheets, gearboxes, slices, rivals, batches, scaling, factors, imports, page)
    }
    if unknown := set(sys.argv[1:]) - parts.keys():
        sys.exit(f"There is no group {unknown.pop()}. Choose among {', '.join(parts)}.")
    print("| Figure | Measured | At most | Times |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        for name in sys.argv[1:] or parts:
            for figure in parts[name](Path(scratch)):
                print(figure, flush=True)
