from typing import Unpack

import click

import traceable
from traceable.cli.common import open_case, output_options, publish, review_option
from traceable.errors import InputError
from traceable.publication import Style


@click.command("formulas")
@click.argument("standard", required=False)
@click.argument("number", required=False)
@click.option("--checklist", is_flag=True, help="Write the .xlsx in which a reviewer marks each formula.")
@review_option
@output_options
def command(
    standard: str | None,
    number: str | None,
    checklist: bool,
    review: str | None,
    outputs: list[str],
    format: str | None,
    **style: Unpack[Style],
) -> None:
    """Write the review catalogue of STANDARD, or its Formula NUMBER alone.

    The catalogue ends with the standard's symbols: their names, units, ranges and choices. Without STANDARD, the
    text is an overview of the installed standards, and every other format holds all their catalogues.

    With --checklist, a case may stand for STANDARD, and only what it uses is listed. The marks of --review are taken
    over.
    """
    from traceable.review.checklists import is_case

    if checklist:
        if number or format or style.get("decimal_comma") or style.get("templates") or style.get("paper") != "A4":
            raise InputError("--checklist takes no NUMBER, --format, --decimal-comma, --paper or --templates.")
        if len(outputs) != 1:
            raise InputError("A checklist is one file. Name it, as in -o review.xlsx.")
        of = open_case(standard) if standard and is_case(standard) else standard
        traceable.checklist(of, review=review).write(outputs[0])
        return
    if any(output.lower().endswith(".xlsx") for output in outputs):
        raise InputError("The catalogue has no .xlsx form. Add --checklist for the reviewer's checklist.")
    if standard and is_case(standard):
        raise InputError(f"{standard} is a case, and has no catalogue. Name a standard, or add --checklist.")
    catalogue = traceable.catalogue(standard, number, review=review)
    publish(catalogue, outputs, format, style)
    for line in catalogue._warning_lines():
        click.echo(f"Warning: {line}", err=True)
