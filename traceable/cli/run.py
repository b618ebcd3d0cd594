import sys
from typing import Unpack

import click

import traceable
from traceable.cli.common import case_options, open_case, output_options, publish, review_option, sheet_options, warn
from traceable.publication import Style


@click.command("run")
@case_options
@review_option
@click.option("--field", metavar="FILE.csv", help="Also write the computed field here, as a file that a case can name.")
@output_options
@sheet_options
def command(
    case: str,
    settings: list[str],
    review: str | None,
    field: str | None,
    outputs: list[str],
    format: str | None,
    **style: Unpack[Style],
) -> None:
    """Compute CASE and write its sheet.

    CASE is a case file, a file that `import` takes, the name of a bundled example, or - for standard input.
    """
    result = traceable.run(open_case(case, settings), review=review)
    publish(result, outputs, format, style, beside=result._fields(field) if field is not None else {})
    is_out_of_sight = sys.stderr.isatty() and not sys.stdout.isatty()
    if outputs or is_out_of_sight or not result.ok:
        warn(result)
        click.echo(repr(result), err=True)
    raise SystemExit(0 if result.ok else 1)
