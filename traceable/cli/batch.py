from pathlib import Path
from typing import Unpack

import click

import traceable
from traceable.cli.common import case_options, open_case, output_options, publish, sheet_options, warn
from traceable.errors import InputError
from traceable.publication import Style


@click.command("batch")
@case_options
@click.argument("table")
@click.option(
    "--column", "columns", multiple=True, metavar="HEADING=SYMBOL", help='What a column sets, as in "Torque=T_1".'
)
@click.option("--keep", "kept", multiple=True, metavar="HEADING", help="A column to copy, which sets no input.")
@click.option("--bom/--no-bom", default=None, help="Begin CSV with a byte-order mark for Excel; on Windows by default.")
@click.option("--also", multiple=True, metavar="SYMBOL", help="One more value to write beside the results.")
@click.option("--row", type=int, help="Write the full sheet of this row instead. The first below the header is 1.")
@output_options
@sheet_options
def command(
    case: str,
    table: str,
    settings: list[str],
    columns: list[str],
    kept: list[str],
    bom: bool | None,
    also: list[str],
    row: int | None,
    outputs: list[str],
    format: str | None,
    **style: Unpack[Style],
) -> None:
    """Compute CASE for each row of TABLE, and write the results with -o as .csv or .xlsx.

    A column headed like "T_1 [N·m]" changes that input; a blank cell keeps the case's value. Other columns are
    copied, but one that looks like a load, speed or temperature that no column sets needs --column or --keep. The
    exit status is 2 if a row is refused, and else 1 if one fails a requirement.
    """
    from traceable.variants.arrays import summary
    from traceable.variants.tables import TableBatch

    batch = TableBatch(open_case(case, settings), Path(table), also, _assignments(columns), kept)
    if row is not None:
        result = traceable.run(batch.row(row))
        _tell(batch.notes, batch.warnings)
        publish(result, outputs, format, style, protected=[batch.path])
        warn(result)
        click.echo(repr(result), err=True)
        raise SystemExit(0 if result.ok else 1)
    if len(outputs) != 1 or format:
        raise InputError("Name one file for the results, as in -o results.csv or -o results.xlsx, or choose a --row.")
    batch.write(Path(outputs[0]), style["decimal_comma"], bom)
    _tell(batch.notes, batch.warnings)
    if batch.first_refusal:
        click.echo(f"Error: {batch.first_refusal}", err=True)
    for line in batch.governing:
        click.echo(f"Governing: {line}", err=True)
    click.echo(f"{outputs[0]}: {summary(batch.counts)}", err=True)
    raise SystemExit(2 if batch.counts["refused"] else 1 if batch.counts["fail"] else 0)


def _assignments(columns: list[str]) -> dict[str, str]:
    assigned: dict[str, str] = {}
    for each in columns:
        heading, _, name = (part.strip() for part in each.rpartition("="))
        if not heading or not name:
            raise InputError(f'--column {each}: write it as HEADING=SYMBOL, for example --column "Torque=T_1".')
        if assigned.setdefault(heading, name) != name:
            raise InputError(f"--column {each}: this column is named twice. Give it one input.")
    return assigned


def _tell(notes: list[str], warnings: list[str]) -> None:
    for note in notes:
        click.echo(f"Note: {note}", err=True)
    for warning in warnings:
        click.echo(f"Warning: {warning}", err=True)
