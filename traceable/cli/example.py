import tomllib

import click

from traceable.case.bundled import example_bytes, example_names, example_to_edit
from traceable.cli.common import put
from traceable.errors import InputError
from traceable.files.output import write_new


@click.command("example")
@click.argument("name", required=False)
@click.option("-o", "--output", metavar="FILE", help="Write the case to this new file.")
@click.option("--expected", is_flag=True, help="Keep the published figures, which hold for these inputs alone.")
def command(name: str | None, output: str | None, expected: bool) -> None:
    """List the bundled cases, or print or write one to start from."""
    read = example_bytes if expected else example_to_edit
    if output is not None:
        if not name:
            raise InputError(f"Name the example to write, as in: traceable example {example_names()[0]} -o {output}")
        write_new(output, read(name))
        return
    if name:
        put(read(name))
        return
    width = max(map(len, example_names()))
    for each in example_names():
        put(f"{each:{width}}  {tomllib.loads(example_bytes(each).decode())['title']}\n")
