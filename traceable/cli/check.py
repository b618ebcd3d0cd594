import click

from traceable.cli.common import put
from traceable.errors import InputError
from traceable.units.typed import quoted


@click.command("check")
@click.option("--formula", "formulas", multiple=True, metavar="TEXT", help='Prove this one, as in "F = 2000*T/d".')
@click.option("--unit", "units", multiple=True, metavar="SYMBOL=UNIT", help="For each symbol; 1 is a pure number.")
@click.option("--empirical", is_flag=True, help="Its constants hide units: work them out.")
def command(formulas: list[str], units: list[str], empirical: bool) -> None:
    """Prove the units of every formula, condition and limit of every installed standard, or of one that you type."""
    from traceable.review import FormulaCheck, check

    if len(formulas) > 1:
        raise InputError("--formula is given more than once. Check one formula at a time.")
    if not formulas and (units or empirical):
        raise InputError('--unit and --empirical need a formula. Add one, as in --formula "F = 2000*T/d".')
    outcome = FormulaCheck(formulas[0], map(_unit, units), empirical) if formulas else check()
    put(f"{outcome!r}\n")
    raise SystemExit(0 if outcome.ok else 1)


def _unit(typed: str) -> tuple[str, str]:
    symbol, equals, unit = typed.partition("=")
    if not equals:
        raise InputError(f'--unit {quoted(typed)}: write it as SYMBOL=UNIT, for example --unit "T=N·m".')
    return symbol, unit
