from typing import Unpack

import click

import traceable
from traceable.cli.common import open_case, output_options, publish
from traceable.publication import Style


@click.command("diff")
@click.argument("a")
@click.argument("b")
@output_options
def command(a: str, b: str, outputs: list[str], format: str | None, **style: Unpack[Style]) -> None:
    """Compare two standards, or two calculations.

    A standard is given by its name, such as "ISO/TS 6336-22:2018". A calculation is a case file, a bundled example,
    a JSON record, or an HTML or PDF sheet.
    """
    first, second = (open_case(name) if name == "-" else name for name in (a, b))
    publish(traceable.diff(first, second), outputs, format, style)
