"""The search for the approach at which the slices carry the force. This alone is procedure; the rest is declared.

Arrays have three dimensions: mesh position, tooth pair, slice.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from traceable.algebra.functions import Array
from traceable.algebra.numeric import code
from traceable.formulas.load_distribution.declared import Declared

_SETTLED = 1e-7  # of the mean deflection
_MOST_ROUNDS = 200
# Polyak's optimum for errors that answer a step 1 to 1/0.3 times as strongly: each round leaves 0.3 of them.
_RELAXATION, _MOMENTUM = 0.5, 0.085
_NEVER_CLOSED = 1e12  # µm
_ROUNDING = 1e-9  # of the path, by which a slice may lie outside it and count as on it


class Equilibrium(NamedTuple):
    slices: Declared  # with the approach and the mean that were found
    is_on_path: Array
    residual: float  # a bound, whose digits do not depend on the machine


class Mesh:
    """One helix of a pair, cut into slices. Those at the two edges are half as wide as the others."""

    def __init__(self, inputs: Mapping[str, float]) -> None:
        self.values = Declared({name: np.float64(value) for name, value in inputs.items()})
        self.pitch, self.path, self.width = inputs["p_et"], inputs["g_alpha"], inputs["b_B"]
        self.is_coupled = inputs["l_c"] > 0
        count = 2 * math.ceil(inputs["N_slices"] / 2 - _ROUNDING)  # even, so that one lies in the middle
        self.face = np.linspace(0, self.width, count + 1)
        self.widths = np.r_[0.5, np.ones(count - 1), 0.5] * (self.width / count)
        self.lead = -self.values.where({"g_Y": 0, "b_star": self.face})["s_mesh"]  # of each slice on the first
        # Half a pitch outside the path, a tip's gap is some ten times the deflection that breaks a tooth.
        first, last = (-self.lead[-1] - self.pitch / 2) // self.pitch, (self.path + self.pitch / 2) // self.pitch
        self.pairs = np.arange(first, last + 1)

    def solved(self, positions: Array, rated: int = 0) -> Equilibrium:
        """At these positions of tooth pair 0, which lie within one pitch. Pair `rated` has the pitch error."""
        path = positions[:, None, None] + self.pitch * self.pairs[:, None] + self.lead
        proud = self.values["f_pitch"] * (self.pairs[:, None] == rated)
        slices = self.values.where({"g_Y": path, "b_star": self.face, "Delta_y": self.widths, "f_pitch": proud})
        is_on_path = np.abs(slices["g_slice"] - path) <= _ROUNDING * self.path
        if self.values["tip_contact"] == code("no"):
            slices["e_tip"] = np.where(is_on_path, 0, _NEVER_CLOSED)
        return self._settled(slices, is_on_path)

    def _settled(self, slices: Declared, is_on_path: Array) -> Equilibrium:
        force, gap = self.values["F_mesh"], slices["e_slice"]
        deflection = force / (self.width * self.values["c_prime"])
        springs = slices.where({"delta_mesh": 1, "e_slice": 0, "v_slice": 0})["F_slice"]
        approach = gap.min(axis=(1, 2), keepdims=True) + deflection
        if not self.is_coupled:
            approach = _balanced(springs, gap, force, approach)
            return Equilibrium(slices.where({"delta_mesh": approach}), is_on_path, 0.0)
        coupling = _Coupling(self.values, self.face, self.widths)
        mean, move = np.zeros(gap.shape), np.zeros(gap.shape)
        scale = float(self.values.where({"q_mean": 1, "c_slice": self.values["c_prime"]})["v_slice"] / deflection)
        for _ in range(_MOST_ROUNDS):
            state = slices.where({"q_mean": mean})
            state["delta_mesh"] = approach = _balanced(springs, gap + state["v_slice"], force, approach)
            step = coupling.mean(state["q_slice"]) - mean
            if not (residual := scale * float(np.abs(step).max())) > _SETTLED:
                break
            move = _RELAXATION * step + _MOMENTUM * move
            mean = mean + move
        return Equilibrium(state, is_on_path, np.maximum(residual, _SETTLED))


class _Coupling:
    """Takes a value of each slice j to its mean for each slice i, weighted by G_ij·Δy_j.

    G is the inverse of a tridiagonal matrix: from one slice to the next, the weights of all that lie behind fade by one
    ratio. So a sweep from each edge takes the place of a product with the whole of G.
    """

    def __init__(self, values: Declared, face: Array, widths: Array) -> None:
        own = values.where({"b_star": face, "y_j": face})["G_ij"]
        neighbours = values.where({"b_star": face[1:], "y_j": face[:-1]})["G_ij"]
        self._fading = np.column_stack([neighbours / own[:-1], (neighbours / own[1:])[::-1]])[..., None]
        self._weights = own * widths
        self._totals = self._sums(np.ones(len(face)))

    def mean(self, values: Array) -> Array:
        return np.asarray(self._sums(values) / self._totals)

    def _sums(self, values: Array) -> Array:
        own = (values * self._weights).reshape(-1, len(self._weights)).T
        sweeps = np.empty((len(own), 2, own.shape[1]))
        sweeps[:, 0], sweeps[:, 1] = own, own[::-1]
        for fading, behind, here in zip(self._fading, sweeps, sweeps[1:], strict=False):
            here += fading * behind
        return np.asarray((sweeps[:, 0] + sweeps[::-1, 1] - own).T.reshape(values.shape))


def _balanced(springs: Array, gaps: Array, force: float, approach: Array) -> Array:
    """Takes the slices that bear at a first guess, finds their approach, and repeats until they stay the same.

    The force is convex in the approach, so from the second pass on slices only drop out, and the end is exact.
    """
    springs, gaps = springs.reshape(len(gaps), -1), gaps.reshape(len(gaps), -1)
    bearing = gaps < approach[:, 0]
    bearing |= ~bearing.any(axis=1, keepdims=True)
    for passes in range(gaps.shape[1] + 2):
        stiffness = springs * bearing
        approach = ((force + np.einsum("ij,ij->i", stiffness, gaps)) / stiffness.sum(axis=1))[:, None]
        before, bearing = bearing, (gaps < approach) & bearing if passes else gaps < approach
        if np.array_equal(before, bearing):
            break
    return approach[:, None]
