import sys
from collections.abc import Iterator
from pathlib import Path

import click

from traceable.cli.common import put
from traceable.files.output import write_new
from traceable.importers.formats import LARGEST_IMPORT
from traceable.importers.imported import Imported, import_case


@click.command("import")
@click.argument("file")
@click.option("-o", "--output", metavar="FILE", help="Write the case to this new file.")
def command(file: str, output: str | None) -> None:
    """Turn a KISSsoft file or a REXS model into a case.

    FILE is a KISSsoft data file (.Z12, .Z14) or report (RTF or text), a REXS model (.rexs, .rexsj, .rexsz), or - for
    standard input. What it lacks is listed, and stands in the case as comments to fill in.
    """
    imported = import_case(sys.stdin.buffer.read(LARGEST_IMPORT + 1) if file == "-" else Path(file))
    if output is None:
        put(imported.text)
    else:
        write_new(output, imported.text.encode())
    for line in _account(imported):
        click.echo(line, err=True)


def _account(imported: Imported) -> Iterator[str]:
    for heading, lacking in (
        ("The file lacks these, and the case needs them:", imported.missing),
        ("These are left open, and the case runs without them:", imported.optional),
    ):
        names: dict[str, list[str]] = {}
        for name, advice in lacking.items():
            names.setdefault(advice, []).append(name)
        yield from [heading] if names else ()
        yield from (f"  {', '.join(each)}: {advice}" for advice, each in names.items())
    yield from ["Not taken over, or to be checked:"] if imported.notes else ()
    yield from (f"  {note}" for note in imported.notes)
