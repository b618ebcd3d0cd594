"""Variants from arrays, and from grids of them."""

from __future__ import annotations

import math
import os
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path
from typing import Any

import numpy as np

from traceable.algebra.functions import Array
from traceable.case.keys import Key, input_named, is_own_step, value_named
from traceable.case.model import Case
from traceable.case.names import symbol_named
from traceable.case.namesakes import fitting
from traceable.case.problems import Problems
from traceable.errors import InputError
from traceable.registry import discovery
from traceable.registry.spelling import recognised, suggestion
from traceable.registry.symbols import Symbol
from traceable.result import CaseLike, Result, among, load, run
from traceable.rows.columns import Column, Read, column, variant, words
from traceable.rows.evaluation import Evaluator
from traceable.rows.spectrum import evaluator_for
from traceable.units.quantity import read_array
from traceable.units.unit import shown

MOST_VARIANTS = 50_000_000


def batch(case: CaseLike, /, *, also: Sequence[str] = (), **inputs: object) -> Variants:
    """One variant for each item of the arrays, which broadcast: `batch(case, T_1=(torques, "N·m"), K_A=factors)`.

    `also` names values that are wanted besides the results.
    """
    return Variants(load(case), inputs, also, is_grid=False)


def sweep(case: CaseLike, /, *, also: Sequence[str] = (), **inputs: object) -> Variants:
    """One variant for each combination. The results have one dimension for each input, in their order."""
    return Variants(load(case), inputs, also, is_grid=True)


class Variants:
    """`variants["S_lambda"]` is an array in the document's unit, masked where a variant is refused.

    `notes` says what holds for all variants, such as a stated factor that does not follow the load.
    """

    def __init__(self, case: Case, inputs: Mapping[str, object], also: Sequence[str], *, is_grid: bool) -> None:
        self._case = case
        self._evaluator = evaluator_for(case, [result_named(name, case) for name in also])
        self.shape, self._columns = _columns(self._evaluator, inputs, is_grid)
        self._outcome = self._evaluator(self._columns, math.prod(self.shape))
        self.notes = self._evaluator.fixed([each.name for each in self._columns])
        if not self._outcome.refused.all():
            unused = self._evaluator.unused(each.name for each in self._columns)
            for warning in (*self._case.remarks.get("warnings", ()), *unused):
                warnings.warn(warning, stacklevel=3)

    def __getitem__(self, key: str | tuple[str, str]) -> np.ma.MaskedArray[Any, Any]:
        name, standards = (key[0], [discovery.standard_named(key[1])]) if isinstance(key, tuple) else (key, None)
        wanted = self._evaluator.wanted
        asked = value_named(name, self._case)
        having = [slot for slot, names in wanted.items() if slot.answers(asked) and asked.name in names]
        having = [slot for slot in having if not standards or slot.standard in standards]
        if not having:
            known = sorted({each for names in wanted.values() for each in names})
            raise KeyError(f"There is no result {name}.{suggestion(name, known)} Others are asked for with `also`.")
        if len(having) > 1:
            raise KeyError(f"{name} is a result of {among(having, name)}")
        values = self._outcome.result(having[0], asked.name).reshape(self.shape)
        return np.ma.MaskedArray(values, self._outcome.refused.reshape(self.shape))

    @cached_property
    def verdicts(self) -> Array:
        """For each variant "pass", "fail", "none" if the case states no requirement, or "refused"."""
        return self._outcome.verdicts().reshape(self.shape)

    @cached_property
    def messages(self) -> Array:
        """For each variant why it is refused, or which limits of validity it does not meet, or nothing."""
        return self._outcome.messages().reshape(self.shape)

    def result(self, *index: int) -> Result:
        """One variant in full, with its sheet."""
        places = [range(length)[each] for length, each in zip(self.shape, index, strict=True)]
        row = int(np.ravel_multi_index(places, self.shape))
        return run(variant(replace(self._case, expected={}), self._columns, row, "varied"))

    def write(self, path: str | os.PathLike[str]) -> None:
        """Write a table with one row for each variant, as CSV or .xlsx."""
        from traceable.variants.export import Cells, exporting, results

        inputs: dict[str, Cells] = {}
        for each in self._columns:
            standard, values = next(iter(each.values.items()))
            symbol = self._evaluator.vocabularies[self._case.standards.index(standard)].symbols[
                each.name.split(".")[-1]
            ]
            heading = f"{each.name} [{shown(symbol.unit)}]" if symbol.unit else each.name
            inputs[heading] = list(map(each.typed, range(len(values)))) if symbol.choices else values
        with exporting(Path(path), self._case.files(), math.prod(self.shape)) as export:
            export([*inputs.items(), *results(self._evaluator, self._columns, self._outcome)])

    def __repr__(self) -> str:
        return summary(self._outcome.counts())


def summary(counts: Mapping[str, int]) -> str:
    total = sum(counts.values())
    told = (f"{counts[verdict]} {verdict}" for verdict in ("pass", "fail", "refused") if counts[verdict])
    return ", ".join([f"{total} variant{'s' * (total != 1)}", *told])


def result_named(typed: str, case: Case) -> Key:
    key = value_named(typed, case)
    documents = [key.part.kind.document] if key.part and is_own_step(key) else list(map(discovery.load, case.standards))
    try:
        name = next(filter(None, (recognised(key.name, each.symbols) for each in documents)), None)
        name = name or symbol_named(key.name, case.standards, elsewhere=False).name
        if key.part and key.table in key.part.kind.members:
            raise InputError(f"say where it is computed, as in {key.part.name}.{key.part.kind.joint_names[0]}.{name}.")
    except InputError as error:
        raise InputError(f"{typed}: {error}") from None
    for document in documents:
        if name in document.symbols and (document.graph.is_local(name) or document.symbols[name].choices):
            raise InputError(f"{name} is not one number for the whole case. Name one such as {document.results[0]}.")
    return key._replace(name=name)


def _columns(evaluator: Evaluator, inputs: Mapping[str, object], is_grid: bool) -> tuple[tuple[int, ...], list[Column]]:
    problems, given = Problems(), {}
    for key, typed in inputs.items():
        with problems.at(key):
            place, symbol = input_named(key, evaluator.case, elsewhere=False, value=typed)
            if (name := str(place)) in given:
                raise InputError("it is given twice, in two spellings. Keep one.")
            given[name] = next(fitting(symbol.name, evaluator.vocabularies, partial(_Given, typed)))[1]
    problems.raise_any()
    if not given:
        raise InputError('Name an input that varies, as in T_1=([1000, 2000], "N·m").')
    shapes = [each.array.shape for each in given.values()]
    if is_grid:
        shapes = [(1,) * i + (math.prod(shape),) + (1,) * (len(shapes) - i - 1) for i, shape in enumerate(shapes)]
    try:
        shape = np.broadcast_shapes(*shapes) or (1,)
    except ValueError:
        lengths = ", ".join(f"{name} {'×'.join(map(str, each.array.shape)) or 1}" for name, each in given.items())
        raise InputError(f"The arrays differ in length: {lengths}. Give each the same length, or use sweep.") from None
    if math.prod(shape) > MOST_VARIANTS:
        raise InputError(f"{math.prod(shape)} variants are more than the {MOST_VARIANTS} of one call. Split them.")
    columns = []
    for (name, each), own in zip(given.items(), shapes, strict=True):
        with problems.at(name):
            columns.append(column(name, evaluator.vocabularies, *each.spread(own, shape)))
    problems.raise_any()
    return shape, columns


class _Given:
    """An array as the caller gave it, read in the unit of the first of its namesakes that fits."""

    def __init__(self, typed: object, symbol: Symbol) -> None:
        self.typed, self.symbol = typed, symbol
        self.array = np.asarray(typed, str) if symbol.choices else read_array(typed, symbol.unit)

    def spread(
        self, own: tuple[int, ...], shape: tuple[int, ...]
    ) -> tuple[Callable[[Symbol], Read], Callable[[int], str]]:
        def flat(array: Array) -> Array:
            return np.broadcast_to(array.reshape(own), shape).reshape(-1)

        items = flat(self.array)

        def read(symbol: Symbol) -> Read:
            if symbol.choices:
                return words(symbol, items.tolist())
            return items if symbol.unit == self.symbol.unit else flat(read_array(self.typed, symbol.unit)), {}

        return read, lambda row: f"{items[row].item()} {shown(self.symbol.unit)}".strip()
