"""Some elements of the arrays of a frame, for work that the others do not need."""

import numpy as np

from traceable.algebra.functions import Array
from traceable.evaluation.flags import Flag, Flags


class Selection:
    """`elements` are flat indices into `shape`, to which every array broadcasts. One may be named more than once."""

    def __init__(self, shape: tuple[int, ...], elements: Array) -> None:
        self._shape, self._elements, self._index = shape, elements, np.unravel_index(elements, shape)

    def picked(self, array: Array) -> Array:
        return np.broadcast_to(array, self._shape)[self._index] if array.ndim else array

    def flags(self, flags: Flags) -> Flags:
        masks = {cause: self.picked(flag.mask) for cause, flag in flags.items()}
        return {
            cause: Flag(mask, {name: self.picked(each) for name, each in flags[cause].details.items()})
            for cause, mask in masks.items()
            if mask.any()
        }

    def put_back(self, flags: Flags) -> Flags:
        """Flags that were raised among the selected elements, in their places among all."""
        return {cause: self._put_back(flag) for cause, flag in flags.items()}

    def _put_back(self, flag: Flag) -> Flag:
        raised = np.broadcast_to(flag.mask, self._elements.shape)

        def spread(array: Array, elsewhere: float) -> Array:
            whole = np.full(self._shape, elsewhere)
            whole.flat[self._elements[raised]] = np.broadcast_to(array, raised.shape)[raised]
            return whole

        return Flag(spread(raised, False), {name: spread(each, np.nan) for name, each in flag.details.items()})
