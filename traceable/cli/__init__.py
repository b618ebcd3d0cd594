"""The command line. Exit status: 0 done; 1 a requirement, an expected value or a verification failed; 2 refused."""

import gc
import os
import sys
import warnings
from contextlib import suppress
from importlib import import_module
from typing import Any, NoReturn

import click

from traceable.cli.bars import progress_bars
from traceable.cli.console import spell_out_missing_characters
from traceable.errors import DeclarationError, InputError
from traceable.files.output import unwinding
from traceable.version import VERSION

COMMANDS = ("run", "serve", "example", "import", "explain", "formulas", "check", "diff", "verify", "batch", "solve")


class _Commands(click.Group):
    """Each command is the `command` of the module of its name."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        command: click.Command | None = None
        if cmd_name in COMMANDS:
            command = import_module(f"{__name__}.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            with warnings.catch_warnings(), progress_bars():
                warnings.showwarning = lambda message, *_, **__: click.echo(f"Warning: {message}", err=True)
                return super().invoke(ctx)
        except InputError as error:
            _refuse(*error.problems)
        except KeyboardInterrupt:  # click would exit with 1, which says that the case fails
            click.echo("Interrupted.", err=True)
            raise SystemExit(130) from None
        except DeclarationError as error:
            _refuse(f"A formula package is at fault, and needs mending or removing: {error}")


def _refuse(*problems: str) -> NoReturn:
    with suppress(OSError):  # then the exit status alone must tell
        for problem in problems:
            click.echo(f"Error: {problem}", err=True)
    raise SystemExit(2)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(VERSION, prog_name="traceable")
def cli() -> None:
    """Gear rating to ISO standards, with calculation sheets that cite every formula.

    To begin: traceable run annex-b -o sheet.html
    """


def main() -> None:
    gc.set_threshold(500_000)  # importing sympy makes many objects that live to the end, and no garbage
    spell_out_missing_characters()
    try:
        with unwinding():
            cli(prog_name="traceable")
    except OSError as error:  # as when help or a message cannot be printed
        place = f" ({error.filename})" if error.filename else ""
        _refuse(f"{error.strerror or error}{place}; check that the disk has room, and that you may use it")
    finally:
        _drop_unwritten()
        gc.freeze()  # spares the collections at exit, which would take a tenth of a short run


def _drop_unwritten() -> None:
    """Python would try again at exit, print the error a second time, and change the exit status."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
