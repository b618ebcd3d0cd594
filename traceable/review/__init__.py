"""What a reviewer asks of the registry itself: a catalogue and a checklist of its formulae, and their unit proof."""

from traceable.review.checklists import Checklist, checklist
from traceable.review.formula_check import FormulaCheck
from traceable.review.publication import Catalogue, catalogue
from traceable.review.unit_check import UnitCheck, check

__all__ = ["Catalogue", "Checklist", "FormulaCheck", "UnitCheck", "catalogue", "check", "checklist"]
