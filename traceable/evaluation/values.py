"""A value with all that is known about it. On a single case, these link up into the whole derivation."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from traceable.algebra.functions import Array
from traceable.algebra.tree import Node, Reference
from traceable.evaluation.flags import Flags
from traceable.registry.entries import Check, Formula
from traceable.registry.symbols import Symbol

if TYPE_CHECKING:
    from traceable.evaluation.frame import Frame

NOTHING: Array = np.float64("nan")  # type: ignore[assignment]


@dataclass(eq=False, slots=True)
class Value:
    array: Array
    flags: Flags = field(default_factory=dict)
    uses: Mapping[Reference, Value] = field(default_factory=dict)
    derivation: Derivation | None = None  # of a symbol, in a traced frame
    parts: tuple[Value, ...] = ()  # of a traced reduction: the local value at each place that a sheet shows
    winner: Value | None = None  # the part that is the minimum or maximum


class Binding(NamedTuple):
    """The value that a frame gives a symbol, and how it came by it."""

    value: Value
    expression: Node | None = None
    place: str = ""  # of a coordinate: the label of the point
    remark: str = ""
    follows: str = ""  # of a position that a search found: the symbol whose extreme lies there


class Examination(NamedTuple):
    check: Check
    uses: Mapping[Reference, Value]
    broken: bool


@dataclass(eq=False, slots=True)
class Derivation:
    symbol: Symbol
    frame: Frame
    source: Formula | Binding | None  # None: stated by the case, or without a value
    examinations: tuple[Examination, ...] = ()
