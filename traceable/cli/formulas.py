from typing import Unpack

import click

import traceable
from traceable.cli.common import output_options, publish
from traceable.publication import Style


@click.command("formulas")
@click.argument("standard", required=False)
@click.argument("number", required=False)
@output_options
def command(
    standard: str | None, number: str | None, outputs: list[str], format: str | None, **style: Unpack[Style]
) -> None:
    """Write the review catalogue of STANDARD, or its Formula NUMBER alone.

    The catalogue ends with the standard's symbols: their names, units, ranges and choices. Without STANDARD, the
    text is an overview of the installed standards, and every other format holds all their catalogues.
    """
    publish(traceable.catalogue(standard, number), outputs, format, style)
