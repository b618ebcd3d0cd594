"""Wall time and peak memory of whole processes. Rivals take turns, so that a busy moment hits all alike."""

import os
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
    start = time.perf_counter()
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        assert process.stderr
        complaints = process.stderr.read().decode()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"{' '.join(command)} failed:\n{complaints}")
    return Cost(time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))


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
