"""What the commands share: how they take a case, and how they put out a sheet."""

from __future__ import annotations

import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from traceable.errors import InputError
from traceable.files.house_style import house_files
from traceable.files.output import atomic_output, check_output, refusing
from traceable.publication import FORMATS, Publication, Style, format_of

if TYPE_CHECKING:
    from traceable.case.model import Case
    from traceable.result import Result

Command = TypeVar("Command", bound=Callable[..., Any])


def _together(*decorators: Callable[[Any], Any]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


case_options = _together(
    click.argument("case"),
    click.option("--set", "settings", multiple=True, metavar="NAME=VALUE", help="Change an input; NAME= removes it."),
)
output_options = _together(
    click.option(
        "-o", "--output", "outputs", multiple=True, metavar="FILE", help="Write here, in the ending's format."
    ),
    click.option("--format", type=click.Choice(FORMATS, case_sensitive=False), help="The format; text by default."),
    click.option("--decimal-comma", is_flag=True, help="Print numbers with a decimal comma."),
    click.option("--paper", type=click.Choice(["A4", "Letter"], case_sensitive=False), default="A4", show_default=True),
    click.option("--templates", metavar="FOLDER", help="Templates that go before the bundled ones."),
)
review_option = click.option("--review", metavar="FILE", help="A filled-in checklist, whose marks are shown.")
sheet_options = _together(
    click.option("--summary", is_flag=True, help="The short form: results, warnings, inputs and plots, no steps."),
    click.option("--all-points", is_flag=True, help="Substitute at every point, not at the governing one alone."),
    click.option("--sensitivity", is_flag=True, help="Rank the inputs by their effect on the result."),
    click.option("--plots/--no-plots", default=True, help="Whether HTML, PDF and Word have plots."),
)


def open_case(name: str, settings: Sequence[str] = ()) -> Case:
    """A case file or one to import, `-` for standard input, or a bundled example where no file has that name."""
    from traceable import importers
    from traceable.case import bundled, reader

    if name == "-":
        case = importers.any_from_bytes(sys.stdin.buffer.read(importers.LARGEST_IMPORT + 1))
    elif name in bundled.example_names() and not Path(name).is_file():
        case = reader.case_from_bytes(bundled.example_bytes(name))
    else:
        case = importers.read_any(Path(name))
    return reader.changed(case, dict(map(_setting, settings)), "set on the command line") if settings else case


def _setting(setting: str) -> tuple[str, str | None]:
    name, equals, value = setting.partition("=")
    if not equals:
        raise InputError(f'--set {setting}: write it as NAME=VALUE, for example --set "T_1=2000 N·m".')
    value = value.strip()
    is_quoted = len(value) > 1 and value[0] == value[-1] and value[0] in "\"'"  # a last mark alone is a minute or inch
    return name.strip(), (value[1:-1] if is_quoted else value) or None


def publish(
    publication: Publication,
    outputs: Sequence[str],
    format: str | None,
    style: Style,
    protected: Sequence[Path] = (),
    beside: Mapping[Path, bytes] = {},
) -> None:
    """All is checked and rendered before the first file is written, and written before the first is replaced."""
    protected = [*publication._sources(), *house_files(style.get("templates")), *protected]
    if not outputs:
        if format in ("pdf", "docx", "xlsx") and sys.stdout.isatty():
            raise InputError(f"A terminal cannot show {format}. Name a file, as in -o sheet.{format}.")
        put(publication.render(format or "text", **style))
    formats = {Path(output): format_of(Path(output), format) for output in outputs}
    if twice := formats.keys() & beside.keys():
        raise InputError(f"{twice.pop()} is named for two outputs. Give each its own name.")
    for path in (*formats, *beside):
        check_output(path, protected)
    rendered = {**{path: publication.render(each, **style) for path, each in formats.items()}, **beside}
    with ExitStack() as drafts:
        for path, data in rendered.items():
            file = drafts.enter_context(atomic_output(path, protected=protected))
            file.write(data)
            file.flush()


def put(data: bytes | str) -> None:
    """To standard output, in UTF-8 whatever the locale."""
    rest = memoryview(data.encode() if isinstance(data, str) else data)
    try:
        while rest and sys.stdout:  # unbuffered, it takes what the disk has room for, and fails only on the rest
            rest = rest[sys.stdout.buffer.write(rest) :]
            sys.stdout.buffer.flush()
    except BrokenPipeError:
        raise  # the reader has seen enough, and click ends quietly
    except OSError:
        with refusing("Standard output"):
            raise


def warn(result: Result) -> None:
    for line in result._warning_lines():
        click.echo(f"Warning: {line}", err=True)
