"""The load over the whole flank, from the equilibrium at each mesh position."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from traceable.algebra.functions import Array
from traceable.formulas.load_distribution.equilibrium import Equilibrium, Mesh
from traceable.formulas.load_distribution.symbols import PROFILE_RELIEF
from traceable.registry import Dataset

_STEPS_PER_POSITION = 100 / 64  # along the path of contact
_BESIDE = 1e-6  # of the path: how far within the single contact its ends are taken
_TIE = 1e-9


class Solution(Dataset):
    """The field has a point for each slice at each step of the path. The crest is the most loaded one of each step."""

    summary = "The most loaded slice at one of the steps along the path of contact."

    def __init__(self, inputs: Mapping[str, float]) -> None:
        self._mesh = mesh = Mesh(inputs)
        self._path = _steps(mesh, int(inputs["N_positions"]))
        positions = _positions(mesh, self._path, int(inputs["N_positions"]))
        self._passage = (positions + mesh.pitch * mesh.pairs[:, None]).ravel()
        self._approach, mean, load, self._figures = _passage(mesh, positions)
        at = self._path[:, None] - mesh.lead
        self._mean = np.column_stack([np.interp(s, self._passage, each) for s, each in zip(at.T, mean.T, strict=True)])
        point = {"g_Y": self._path[:, None], "b_star": mesh.face}
        found = {"delta_mesh": self.read("approach", at), "q_mean": self._mean}
        field = mesh.values.where(point | found)["w_slice"]
        self._crest = _crest(field)
        across = np.trapezoid(load, self._passage, axis=0)
        self._figures |= {
            "range": np.ptp(self.read("approach", self._passage[load.any(axis=1)])),
            "peak over mean": across.max() / np.average(across, weights=mesh.widths),
            "load at A": field[0].max(),
            "load at E": field[-1].max(),
        }

    def rows(self, axis: str) -> Sequence[Array]:
        face = self._mesh.face
        if axis == "crest":
            return self._path, face[self._crest]
        return np.repeat(self._path, len(face)), np.tile(face, len(self._path))

    def read(self, figure: str, *arguments: Array) -> Array:
        match figure, arguments:
            case "approach", (position,):
                return np.asarray(np.interp(position, self._passage, self._approach))
            case "mean", (path, face):
                step = np.interp(path, self._path, np.arange(len(self._path)))
                before = np.minimum(np.nan_to_num(step).astype(int), len(self._path) - 2)
                first, second = (self._mean[row, _nearest(self._mesh.face, face)] for row in (before, before + 1))
                return np.asarray(first + (step - before) * (second - first))
            case "crest", (path,):
                return np.asarray(self._mesh.face[self._crest[_nearest(self._path, path)]])
            case "width", (face,):
                return np.asarray(self._mesh.widths[_nearest(self._mesh.face, face)])
        return np.asarray(self._figures[figure])

    def listing(self, names: Sequence[str], *arguments: float) -> Sequence[Array]:
        """The slices that bear at one mesh position, which is solved by itself so that they add up exactly."""
        rated, position = divmod(arguments[0], self._mesh.pitch)
        slices = self._mesh.solved(np.array([position]), int(rated)).slices
        bearing = slices["w_slice"] > 0
        columns = (np.round(slices[name], 12) for name in ("g_Y", "b_star", *names))  # so that 0 prints as 0
        return [np.broadcast_to(column, bearing.shape)[bearing] for column in columns]


def _steps(mesh: Mesh, positions: int) -> Array:
    """Even steps from A to E, with C and the start of each relief, where the load has a kink.

    Spur gears also have the points just within B and D, where it may jump.
    """
    lengths = ((name, mesh.values[name]) for name in PROFILE_RELIEF.values() if name in mesh.values)
    kinks = [length if name in ("L_Ca2", "L_Cf1") else mesh.path - length for name, length in lengths]
    even = np.linspace(0, mesh.path, round(positions * _STEPS_PER_POSITION) + 1)
    changes = np.arange(mesh.pitch, 0 if mesh.lead.any() else mesh.path, mesh.pitch) - _BESIDE * mesh.path
    return np.union1d(even, np.r_[changes, mesh.path - changes, np.clip([mesh.values["g_C"], *kinks], 0, mesh.path)])


def _positions(mesh: Mesh, steps: Array, count: int) -> Array:
    """Within one pitch. Spur gears are solved at the field's own steps, and need no interpolation."""
    return np.arange(count) * (mesh.pitch / count) if mesh.lead.any() else np.unique(steps % mesh.pitch)


def _passage(mesh: Mesh, positions: Array) -> tuple[Array, Array, Array, dict[str, float]]:
    """The approach, and each slice's mean and load, as the rated pair passes through the mesh.

    Without a pitch error all pairs are alike, and one solution holds the whole passage, a pitch in each pair.
    """
    stretches, residual, outside, state = [], 0.0, 0.0, None
    for index, pair in enumerate(mesh.pairs):
        if state is None or mesh.values["f_pitch"]:
            state = mesh.solved(positions, int(pair))
            residual, outside = np.maximum(residual, state.residual), max(outside, _share_outside(state))
        slices = state.slices
        load = slices["w_slice"][:, index].copy()
        mean = slices["q_mean"][:, index] if mesh.is_coupled else np.zeros(load.shape)
        stretches.append((slices["delta_mesh"].ravel(), mean.copy(), load))
    approach, mean, load = map(np.concatenate, zip(*stretches, strict=True))
    return approach, mean, load, {"residual": residual, "share outside": outside}


def _share_outside(state: Equilibrium) -> float:
    forces = np.where(state.is_on_path, 0, state.slices["F_slice"])
    return float(forces.sum(axis=(1, 2)).max() / state.slices["F_mesh"])


def _crest(field: Array) -> Array:
    """The most loaded slice in each row. Of equal ones it is that nearest the middle."""
    off_centre = np.abs(np.arange(field.shape[1]) - field.shape[1] // 2)
    is_highest = field >= field.max(axis=1, keepdims=True) * (1 - _TIE)
    return np.asarray(np.where(is_highest, off_centre, np.inf).argmin(axis=1))


def _nearest(grid: Array, positions: Array) -> Array:
    return np.asarray(np.searchsorted((grid[1:] + grid[:-1]) / 2, positions))
