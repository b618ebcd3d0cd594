"""Times batches and their baselines, each in a process of its own, so that none finds memory that another has left.

python benchmarks/side_by_side.py STANDARD COUNT one|all ours|plain
"""

import io
import os
import statistics
import subprocess
import sys
import tarfile
import time
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np
import variants
from plain import flank_fracture, micropitting, scuffing

import traceable

RELEASE = "ea9465a"
BASELINES = {
    variants.MICROPITTING: micropitting.safety,
    variants.SCUFFING: scuffing.safety,
    variants.FLANK_FRACTURE: flank_fracture.exposure,
}
CAN_HOLD_TO_ONE_CORE = hasattr(os, "sched_setaffinity")


class Job(NamedTuple):
    standard: str
    size: int
    cores: str = "all"
    program: str = "ours"
    installed: Path | None = None  # another release


def rated(standard: str, columns: dict[str, variants.Floats]) -> variants.Floats:
    found = traceable.batch(variants.case(standard), **variants.with_units(columns))
    return np.asarray(found[variants.HEADLINES.get(standard, "S_lambda")].filled(np.nan))


@np.errstate(all="ignore")
def departure(standard: str, count: int) -> float:
    columns = variants.columns(count)
    return float(abs(rated(standard, columns) / BASELINES[standard](columns) - 1).max())


def release(folder: Path) -> Path | None:
    """Installs it from the history, if this checkout has that."""
    source, target = folder / "source", folder / "release"
    try:
        archive = subprocess.check_output(["git", "archive", RELEASE], cwd=Path(__file__).parents[1])
    except (OSError, subprocess.CalledProcessError):
        return None
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(source, filter="data")
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--no-index", "--no-build-isolation"]
    subprocess.run([*pip, "--target", target, source], check=True)
    return target


def seconds(jobs: Mapping[str, Job], rounds: int) -> dict[str, float]:
    """The median of each, taken in turns."""

    def once(job: Job) -> float:
        environment = os.environ | ({"PYTHONPATH": str(job.installed)} if job.installed else {})
        answer = subprocess.check_output([sys.executable, __file__, *map(str, job[:4])], env=environment, text=True)
        taken, package = answer.strip().split(maxsplit=1)
        assert job.installed is None or job.installed in Path(package).parents
        return float(taken)

    times = [{name: once(job) for name, job in jobs.items()} for _ in range(rounds)]
    return {name: statistics.median(each[name] for each in times) for name in jobs}


if __name__ == "__main__":
    standard, count, cores, program = sys.argv[1:]
    if cores == "one" and CAN_HOLD_TO_ONE_CORE:
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    warnings.simplefilter("ignore")
    if program == "plain":
        np.empty(2**25 - 2**16, np.uint8)  # as a batch does, so that the allocator keeps what is freed
    for size in (5000, int(count)):  # the first loads the standard
        columns, start = variants.columns(size), time.perf_counter()
        BASELINES[standard](columns) if program == "plain" else rated(standard, columns)
    print(time.perf_counter() - start, traceable.__file__)
