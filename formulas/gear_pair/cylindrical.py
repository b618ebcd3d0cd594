"""Gives a document the pair."""

from traceable.formulas.gear_pair import geometry, loads, meshing, plausibility
from traceable.formulas.gear_pair.shared import rating
from traceable.registry.clause import Clause

_NOT_FOR_BEVEL_GEARS = ("alpha_wt", "beta_b", "epsilon_alpha", "epsilon_beta", "F_t")


def borrow_printed(clause: Clause) -> None:
    """The geometry and the forces, for a document that takes them as known."""
    for entry in (*geometry.PRINTED, *loads.FORCES):
        taking = clause if entry.symbol in _NOT_FOR_BEVEL_GEARS else clause.sibling()
        taking.borrow([entry], geometry.TAKEN_AS_KNOWN)


def declare(clause: Clause) -> None:
    """All that no standard prints. A document that rates other gears too gives the clause its condition."""
    geometry.declare(clause)
    meshing.declare(clause)
    loads.declare(clause)
    plausibility.declare(clause)


def declare_as_external(scope: Clause) -> None:
    """For a document whose scope is external teeth."""
    scope.limit(
        rating(scope),
        meshing.EXTERNAL,
        "External teeth",
        "The wheel has internal teeth, which are outside the scope of this document. Its formulae are applied with "
        "ISO's signs all the same.",
    )
