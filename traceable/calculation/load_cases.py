"""What became of each load case. Rows count from 0."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from traceable.algebra.functions import Array
from traceable.case.model import Attachment, Typed

IDLE = "not rated"


@dataclass(frozen=True, eq=False)
class LoadCases:
    """The table, which all calculations of a case share."""

    typed: Typed
    attachment: Attachment
    names: Sequence[str]
    columns: Sequence[tuple[str, Sequence[str]]]  # each heading with its cells as typed, other than the names
    inputs: Mapping[str, str]  # heading → the input that it sets; other columns play no part
    varied: Collection[str]  # those inputs, and the direction if a row turns it
    relative: Collection[str]  # the inputs that are given in per cent of what the case states
    verdicts: Sequence[str]  # over all calculations: "pass", "fail", "none", "refused" or IDLE
    messages: Sequence[str]  # how a row was read, why it was refused, which limits it does not meet


@dataclass(frozen=True, eq=False)
class RatedRows:
    """All load cases in one calculation."""

    table: LoadCases
    row: int  # the one that is traced: the worst by the headline, among those that fail if any do
    values: Mapping[str, Array]  # by result; NaN where a row has none
    verdicts: Sequence[str]
    worst: Mapping[str, int]  # the row for each result that a requirement can bound
    plotted: Mapping[str, Array]  # as `values`, for the operating points of the document's sweeps

    @property
    def fails(self) -> bool:
        return not {"fail", "refused"}.isdisjoint(self.verdicts)
