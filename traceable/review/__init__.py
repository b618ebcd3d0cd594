"""What a reviewer asks of the registry itself: the catalogue of its formulae, and the proof of their units."""

from traceable.review.formula_check import FormulaCheck
from traceable.review.publication import Catalogue, catalogue
from traceable.review.unit_check import UnitCheck, check

__all__ = ["Catalogue", "FormulaCheck", "UnitCheck", "catalogue", "check"]
