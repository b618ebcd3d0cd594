"""Mistypes each input of each example, and counts the slips that flatter a result and pass without a word."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

import traceable
from traceable.case.model import SHARED
from traceable.case.reader import changed

FLATTERING = 1.1
HIGHER_IS_BETTER = {"S_lambda": True, "S_B": True, "A_FF_max": False}
NEIGHBOURS = {
    "mm": ("m", "in", "µm"),
    "µm": ("nm", "mm", "µin"),
    "N·m": ("kN·m", "N·mm", "lbf·ft"),
    "kW": ("W", "MW", "hp"),
    "rpm": ("1/s", "rad/s"),
    "°C": ("°F", "K"),
    "°": ("rad",),
    "N/mm²": ("N/m²", "GPa", "psi"),
    "mm²/s": ("m²/s", "St"),
    "kg/m³": ("g/cm³",),
}

Slip = tuple[str, str, dict[str, Any]]  # its kind, the input, and the changes


def slips(typed: dict[str, str]) -> Iterator[Slip]:
    for name, text in typed.items():
        if parts := re.fullmatch(r"(-?[\d.]+) ?(.*)", text):
            number, unit = float(parts[1]), parts[2]
            for kind, factor in (("×10", 10), ("÷10", 0.1), ("×1000", 1000)):
                yield kind, name, {name: f"{number * factor:.12g} {unit}".strip()}
            yield from (
                ("unit's neighbour", f"{name} in {n}", {name: f"{parts[1]} {n}"}) for n in NEIGHBOURS.get(unit, ())
            )
    mates = {name: f"{name[:-1]}2" for name in typed if name.endswith("1") and f"{name[:-1]}2" in typed}
    swaps = {name: {name: typed[mate], mate: typed[name]} for name, mate in mates.items()}
    yield from (("gears swapped", name, swap) for name, swap in swaps.items())
    yield "gears swapped", "all", {name: text for swap in swaps.values() for name, text in swap.items()}


def rated(case: traceable.Case) -> tuple[dict[str, float], set[str]]:
    """The results, each so that higher is better, and the warnings without their figures."""
    result = traceable.run(case)
    values = {
        name: entry["value"] for each in result.record()["calculations"] for name, entry in each["values"].items()
    }
    merits = {
        name: values[name] ** (1 if higher else -1) for name, higher in HIGHER_IS_BETTER.items() if name in values
    }
    return merits, {re.sub(r"-?\d[\d.e-]*", "", warning) for warning in result.warnings}


def main() -> None:
    counts: Counter[tuple[str, str]] = Counter()
    unremarked: Counter[str] = Counter()
    for example in traceable.examples():
        case = changed(traceable.example(example), {"expected": None})
        if case.parts:
            continue
        merits, warnings = rated(case)
        for kind, name, changes in slips({name: each.text for name, each in case.inputs[SHARED].items()}):
            try:
                slipped, told = rated(changed(case, changes))
            except traceable.InputError:
                counts[kind, "refused"] += 1
                continue
            is_flattering = any(slipped[each] > FLATTERING * merit for each, merit in merits.items())
            outcome = "harmless" if not is_flattering else "warned" if told - warnings else "unremarked"
            counts[kind, outcome] += 1
            if outcome == "unremarked":
                unremarked[f"{name} {kind}".removesuffix(" unit's neighbour")] += 1
    outcomes = ("refused", "harmless", "warned", "unremarked")
    print("| Slip | Refused | Flatters by at most 10 % | Flatters, with a warning | Flatters, unremarked |")
    print("|---|---|---|---|---|")
    for kind in dict.fromkeys(kind for kind, _ in counts):
        print(f"| {kind} | {' | '.join(str(counts[kind, outcome]) for outcome in outcomes)} |")
    print("\nUnremarked:", ", ".join(f"{name} ({count})" for name, count in unremarked.most_common()))


if __name__ == "__main__":
    main()
