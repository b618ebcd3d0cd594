"""Method A from our own load distribution, against Method B for the same gears."""

from pathlib import Path

import measure
import numpy as np


def costs(folder: Path, rounds: int = 5, load_cases: int = 100) -> dict[str, measure.Cost]:
    """Of a sheet by each method, and of one with so many load cases, each of which takes a solution of its own."""
    torques = "".join(f"{torque:.1f}\n" for torque in np.linspace(400, 2400, load_cases))
    (folder / "loads.csv").write_text(f"T_1 [N·m]\n{torques}", encoding="utf-8")
    case = ("load-distribution", "--set", "S_lambda_min=")
    commands = {
        "A": measure.traceable("run", *case, "-o", "a.html"),
        "B": measure.traceable("run", *case, "--set", "method=B", "-o", "b.html"),
        "loads": measure.traceable("run", *case, "--set", "load_cases=loads.csv", "-o", "loads.html"),
    }
    return measure.in_turns(commands, folder, rounds)
