"""What a user may choose about a document's form."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from traceable.errors import InputError


@dataclass(frozen=True)
class Options:
    decimal_comma: bool = False
    paper: Literal["A4", "Letter"] = "A4"
    templates: Path | None = None  # a company's folder, whose templates and logo take the place of ours

    def __post_init__(self) -> None:
        if self.paper not in ("A4", "Letter"):
            raise InputError(f"paper: {self.paper!r} is not known; choose A4 or Letter")
