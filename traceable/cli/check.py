import click

import traceable
from traceable.cli.common import put


@click.command("check")
def command() -> None:
    """Prove the units of every formula, condition and limit of every installed standard."""
    outcome = traceable.check()
    put(f"{outcome!r}\n")
    raise SystemExit(0 if outcome.ok else 1)
