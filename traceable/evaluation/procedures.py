"""Datasets that a numerical procedure finds, one for each variant, and how their rows and figures form arrays."""

from collections.abc import Sequence

import numpy as np

from traceable import progress
from traceable.algebra.functions import Array
from traceable.algebra.parse import parse
from traceable.algebra.tree import Name, Reference
from traceable.evaluation.flags import anywhere, blocked, merged
from traceable.evaluation.values import BaseFrame, Value
from traceable.registry.symbols import Computed, Dataset

_NONE = -1  # the index of a variant that is refused


def are_called(frame: BaseFrame) -> bool:
    """Whether a procedure may find a dataset for each variant."""
    symbols = (symbol for symbol in frame.document.symbols.values() if isinstance(symbol, Computed))
    return any(anywhere(frame.test(parse(symbol.when)).array) for symbol in symbols)


def computed(frame: BaseFrame, symbol: Computed) -> Value:
    names = [name for name, when in symbol.takes.items() if not when or frame.test(parse(when)).array]
    uses: dict[Reference, Value] = {Name(name): frame.value(name) for name in names}
    flags = merged(value.flags for value in uses.values())
    refused, *arrays = np.broadcast_arrays(blocked(flags), *(value.array for value in uses.values()))
    inputs = np.stack(arrays, axis=-1)
    is_sound = ~refused & np.isfinite(inputs).all(axis=-1)
    distinct: dict[tuple[float, ...], int] = {}
    index = np.full(is_sound.shape, _NONE)
    index[is_sound] = [distinct.setdefault(tuple(row), len(distinct)) for row in inputs[is_sound].tolist()]
    datasets: tuple[Dataset, ...] = ()
    with progress.task(symbol.title, len(distinct)) as advance:
        for row in distinct:
            datasets += (symbol.procedure(dict(zip(names, row, strict=True))),)
            advance(1)
    return Value(index[()] if datasets else np.full(index.shape, np.nan)[()], flags, uses, datasets=datasets)


def read(source: Value, figure: str, arguments: Sequence[Array]) -> Array:
    """Each variant's figure from its own dataset."""
    index, *arrays = np.broadcast_arrays(source.array, *arguments)
    result = np.full(index.shape, np.nan)
    for number, dataset in enumerate(source.datasets):
        own = index == number
        result[own] = dataset.read(figure, *(array[own] for array in arrays))
    return result[()]


def rows(source: Value, axis: str, ndim: int) -> list[Array]:
    """The columns, with the variants behind the rows. A dataset with fewer rows than others repeats its last."""
    tables = [np.array(dataset.rows(axis)) for dataset in source.datasets]
    every = np.arange(max(table.shape[1] for table in tables))
    stack = np.stack([table.take(every, axis=1, mode="clip") for table in tables], axis=-1)
    index = np.reshape(source.array, (1,) * (ndim - source.array.ndim) + source.array.shape)
    return list(stack[..., index])
