"""The rows of computed datasets, as CSV files that a case can name."""

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from traceable.algebra.parse import parse
from traceable.calculation.calculation import Calculation
from traceable.errors import InputError
from traceable.evaluation.reductions import Sampler, at_rows
from traceable.registry.axes import Rows
from traceable.registry.symbols import Computed


def field_files(calculations: Sequence[Calculation], path: Path) -> dict[Path, bytes]:
    """Each mesh has its name in that of its file, and so has each standard where theirs differ."""
    if path.suffix.lower() != ".csv":
        raise InputError(f"{path}: a field is written as CSV. End the name with .csv.")
    distinct: dict[str, dict[str, tuple[str, str]]] = {}
    for calculation in calculations:
        if table := _table(calculation):
            header, rows = table
            distinct.setdefault(calculation.label, {}).setdefault(rows, (calculation.document.name, header))
    if not distinct:
        raise InputError(f"{path} cannot be written, as this case computes no field. See docs/load-distribution.md.")
    files = {}
    for label, tables in distinct.items():
        for rows, (standard, header) in tables.items():
            suffix = re.sub(r"\W+", "-", f" {label} {standard if len(tables) > 1 else ''}").rstrip("-")
            files[path.with_stem(path.stem + suffix)] = f"{header}\n{rows}".encode()
    return files


def _table(calculation: Calculation) -> tuple[str, str] | None:
    frame, symbols = calculation.frame, calculation.document.symbols
    for axis in calculation.document.axes.values():
        source = symbols[axis.file] if isinstance(axis, Rows) and axis.exported else None
        if isinstance(axis, Rows) and isinstance(source, Computed) and frame.test(parse(source.when)).array:
            columns = dict(zip(axis.coordinates, frame.value(axis.file).datasets[0].rows(axis.name), strict=True))
            columns |= {name: at_rows(Sampler(frame, name, axis), columns) for name in axis.exported}
            values = np.column_stack(list(columns.values()))
            rows = (",".join(["%.12g"] * len(columns)) + "\n") * len(values) % tuple(values.ravel().tolist())
            return ",".join(f"{name} [{symbols[name].unit}]" for name in columns), rows
    return None
