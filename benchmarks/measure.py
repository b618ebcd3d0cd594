"""Wall time and peak memory of whole processes. Rivals take turns, so that a busy moment hits all alike."""

import os
import resource
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

Command = Sequence[str]


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def python(*arguments: str) -> Command:
    return [sys.executable, *arguments]


def traceable(*arguments: str) -> Command:
    return python("-m", "traceable", *arguments)


def once(command: Command, folder: Path) -> Cost:
    """Through a small process between, since a child's peak memory starts from that of its parent."""
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}  # an installed program has its bytecode
    done = subprocess.run(python(__file__, *command), cwd=folder, env=environment, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"{' '.join(command)} failed:\n{done.stderr}")
    return Cost(*map(float, done.stdout.split()))


def in_turns(commands: Mapping[str, Command], folder: Path, rounds: int) -> dict[str, Cost]:
    """The median time and the highest memory, after one round that fills the caches."""
    _, *costs = ({name: once(command, folder) for name, command in commands.items()} for _ in range(rounds + 1))
    return {
        name: Cost(statistics.median(each[name].seconds for each in costs), max(each[name].megabytes for each in costs))
        for name in commands
    }


def calls_in_turns(calls: Sequence[Callable[[], object]], rounds: int) -> list[float]:
    """The median time of each call, within this process."""

    def timed(call: Callable[[], object]) -> float:
        start = time.perf_counter()
        call()
        return time.perf_counter() - start

    return [statistics.median(times) for times in zip(*([*map(timed, calls)] for _ in range(rounds)), strict=True)]


if __name__ == "__main__":
    start = time.perf_counter()
    subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    print(time.perf_counter() - start, peak / 1e6)
