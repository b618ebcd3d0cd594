import tomllib

import click

from traceable.case.bundled import example_bytes, example_names
from traceable.cli.common import put


@click.command("example")
@click.argument("name", required=False)
def command(name: str | None) -> None:
    """List the bundled cases, or print one to start from."""
    if name:
        put(example_bytes(name))
        return
    width = max(map(len, example_names()))
    for each in example_names():
        put(f"{each:{width}}  {tomllib.loads(example_bytes(each).decode())['title']}\n")
