from typing import Unpack

import click

import traceable
from traceable.cli.common import case_options, open_case, output_options, publish, put, sheet_options, warn
from traceable.errors import InputError
from traceable.publication import Style


@click.command("solve")
@case_options
@click.argument("input")
@click.argument("target", required=False)
@click.option("--between", nargs=2, metavar="LOW HIGH", help='Where to seek, as in --between "50 °C" "120 °C".')
@output_options
@sheet_options
def command(
    case: str,
    input: str,
    target: str | None,
    settings: list[str],
    between: tuple[str, str] | None,
    outputs: list[str],
    format: str | None,
    **style: Unpack[Style],
) -> None:
    """Find the value of INPUT at which CASE meets TARGET, and with -o or --format write the sheet at that value.

    For example: traceable solve spur T_1 S_lambda=1.5

    Without TARGET it is the value at which every requirement of CASE just holds, such as the greatest power P.
    The value is rounded to the side that meets the target, to a whole number if INPUT takes no other.
    The exit status is 2 if there is no such value in the range, or more than one.
    """
    from traceable.variants.solving import solution

    name, equals, value = (part.strip() for part in (target or "").partition("="))
    if target is not None and (not equals or name == "between"):
        raise InputError(f"{target}: write the target as RESULT=VALUE, for example S_lambda=1.5.")
    posed = open_case(case, settings)
    result = traceable.solve(posed, input, between=between, **({name: value} if target else {}))
    if outputs or format:
        publish(result, outputs, format, style)
    for note in result._case.remarks.get("notes", ())[len(posed.remarks.get("notes", ())) :]:
        click.echo(f"Note: {note}", err=True)
    warn(result)
    if format and not outputs:
        click.echo(solution(result, input), err=True)
    else:
        put(f"{solution(result, input)}\n{result!r}\n")
    raise SystemExit(0 if result.ok else 1)
