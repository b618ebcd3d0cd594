"""Names that users type for what a document calls otherwise, or does not take at all."""

import re
from dataclasses import dataclass

from traceable.registry.spelling import letters


@dataclass(frozen=True)
class Misnomer:
    """What to state in place of some names. A symbol of such a name always goes first."""

    names: str  # a regular expression for the whole name, in any letter case, without `_`, commas and spaces
    advice: str
    unit: str | None = None  # it is not meant where the typed value has a unit of another dimension

    def matches(self, typed: str) -> bool:
        return re.fullmatch(self.names, letters(typed), re.IGNORECASE) is not None
