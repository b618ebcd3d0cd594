"""What a formula package is written with. See docs/own-formulae.md."""

from traceable.registry.axes import Curves, Listing, Map, Points, Rows, Span, Sweep
from traceable.registry.corrections import Correction
from traceable.registry.document import Document
from traceable.registry.entries import OTHERWISE
from traceable.registry.misnomers import Misnomer
from traceable.registry.provenance import borrowed, corrected, derived, printed, second_hand
from traceable.registry.symbols import ANY, NOT_NEGATIVE, Computed, Dataset, Input, Symbol, choice, data_file

__all__ = [
    "ANY",
    "NOT_NEGATIVE",
    "OTHERWISE",
    "Computed",
    "Correction",
    "Curves",
    "Dataset",
    "Document",
    "Input",
    "Listing",
    "Map",
    "Misnomer",
    "Points",
    "Rows",
    "Span",
    "Sweep",
    "Symbol",
    "borrowed",
    "choice",
    "corrected",
    "data_file",
    "derived",
    "printed",
    "second_hand",
]
