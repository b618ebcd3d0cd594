"""What computed load factors cost, against the same case with its factors stated."""

from functools import partial
from pathlib import Path

import measure
import variants

import traceable

FACTORS = ("K_v", "K_Hbeta", "K_Halpha")
_TO_COMPUTE_THEM = {"x_1": 0, "material": "case_carburized", "s": "0 mm"}


def sheet_times(folder: Path, rounds: int) -> list[float]:
    """Of the example as HTML: with computed factors, and with stated ones."""
    result = traceable.run(traceable.example("load-factors"))
    settings = [part for name in FACTORS for part in ("--set", f"{name}={result[name]:.6g}")]
    settings += ["--set", f"c_gammaalpha={result['c_gammaalpha']:.6g} N/(mm·µm)"]
    commands = {
        name: measure.traceable("run", "load-factors", *more, "-o", "a.html")
        for name, more in (("computed", ()), ("stated", settings))
    }
    return [cost.seconds for cost in measure.in_turns(commands, folder, rounds).values()]


def variant_times(standard: str, count: int, rounds: int) -> list[float]:
    """Of variants in which geometry and load all vary: with computed factors, and with stated ones."""
    stated, columns = variants.case(standard), variants.with_units(variants.columns(count))
    inputs = {name: value for name, value in stated["inputs"].items() if name not in FACTORS} | _TO_COMPUTE_THEM
    varied = {name: column for name, column in columns.items() if name not in FACTORS}
    stated["inputs"]["x_1"] = 0  # which brings checks of its own
    calls = [
        partial(traceable.batch, stated | {"inputs": inputs}, **varied),
        partial(traceable.batch, stated, **columns),
    ]
    return measure.calls_in_turns(calls, rounds)
