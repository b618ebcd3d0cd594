"""What the prose of every edition tells the reader of a result."""

from dataclasses import replace

from traceable.formulas.gear_pair import provisions
from traceable.formulas.gear_pair.shared import PART_22, TR_2010
from traceable.formulas.micropitting.the_pair import NO_BULK_TEMPERATURE
from traceable.registry import Document, borrowed

_ADDED_IN_2018 = (
    " Critical or quiet drives may tolerate no micropitting at all; industrial ones may live with a little that is "
    "watched and does not spread fast."
)


def declare(document: Document) -> None:
    """What the copies of all three editions hold."""
    document.clause("Introduction").note(
        "S_lambda",
        "A comparative method",
        "S_λ compares the film with that of gears whose behaviour is known. Of the surface it sees Ra alone, and of "
        "the oil's chemistry only what the permissible film reflects.",
    )
    document.clause("5.1").note(
        "S_lambda",
        "One permissible film for both gears",
        "Pinion and wheel are each to be checked. Here one λ_GFP serves both, so it must be that of the weaker.",
        when="given(micropitting_material) or given(W_W) and W_W != 1",
    )
    permissible = document.clause("5.4")
    permissible.note(
        "S_lambda",
        "Permissible film from Annex A",
        "λ_GFP comes from Annex A, which is informative and gives general figures for reference. Tests or service "
        "records of similar gears on this oil go before it.",
        when="not given(lambda_GFP)",
    )
    permissible.note(
        "S_lambda",
        "Stated limiting film",
        "The stated film limit holds as far as the gears, the oil and the temperature behind it resemble these.",
        when="given(lambda_GFP) or given(lambda_GFT)",
    )


def declare_later_clauses(document: Document, method_a: str, bulk: str) -> None:
    """What lies past the end of the copy of 2014. The arguments are the numbers of two clauses."""
    document.clause("5.5").note(
        "S_lambda",
        "Required safety",
        "No figure is set for S_λ,min: supplier and customer agree on it. Estimated loads, scatter in manufacture or "
        "lubrication, and costly failures call for more; a test of the unit itself under its real load allows less."
        + (_ADDED_IN_2018 if document.name == PART_22 else ""),
    )
    provisions.declare_factors_in_the_field(document.clause(method_a))
    document.clause(bulk).note(
        "lambda_GF_min",
        "Bulk temperature",
        "The bulk temperature is an approximation. A measured or computed one, stated as theta_M, is preferred.",
        when=f"not given(theta_M) and {NO_BULK_TEMPERATURE}",
    )


def declare_as_withdrawn(document: Document) -> None:
    successor = "ISO/TR 15144-1:2014" if document.name == TR_2010 else PART_22
    replace(document.clause("Foreword"), standard=successor).note(
        "lambda_GFP",
        "Edition",
        f"This edition is a Technical Report, which informs and prescribes nothing. {successor} has replaced it.",
        origin=borrowed("An edition cannot name its successor."),
    )
