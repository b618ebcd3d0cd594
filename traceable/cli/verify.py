import click

import traceable
from traceable.cli.common import publish
from traceable.files.house_style import house_files
from traceable.publication import FORMATS


@click.command("verify")
@click.argument("file")
@click.option("-o", "--output", "outputs", multiple=True, metavar="FILE", help="Write here, in the ending's format.")
@click.option("--format", type=click.Choice(FORMATS, case_sensitive=False), help="The format; text by default.")
@click.option("--templates", metavar="FOLDER", help="The company's templates that the sheet was written with.")
@click.option("--strict", is_flag=True, help="Exit with 1 also if something could not be checked.")
def command(file: str, outputs: list[str], format: str | None, templates: str | None, strict: bool) -> None:
    """Compute a record or a sheet again, and name all that does not agree.

    FILE is a JSON record, a sheet or a workbook. Agreement proves that it is consistent, not who made it.
    """
    verification = traceable.verify(file, templates=templates, strict=strict)
    publish(verification, outputs, format, {}, house_files(templates))
    if outputs:
        click.echo(repr(verification), err=True)
    raise SystemExit(0 if verification.ok else 1)
