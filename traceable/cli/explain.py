import click

import traceable
from traceable.cli.common import case_options, open_case, put, warn


@click.command("explain")
@case_options
@click.argument("symbol")
def command(case: str, settings: list[str], symbol: str) -> None:
    """Print the tree of steps and inputs behind SYMBOL.

    SYMBOL is a name such as theta_M, h_Y.A for one point, reference.mu_m for the test gears, or any other
    that the record gives a step, such as "s_tBD(gear=pinion)".
    """
    result = traceable.run(open_case(case, settings))
    put(result.explain(symbol))
    warn(result)
