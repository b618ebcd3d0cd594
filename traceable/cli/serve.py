import threading
import webbrowser
from contextlib import suppress

import click


@click.command("serve")
@click.argument("case", required=False)
@click.option("--port", type=click.IntRange(0, 65535), metavar="N", help="By default 6336, or else any that is free.")
@click.option("--no-browser", is_flag=True, help="Print the address, and do not open it.")
def command(case: str | None, port: int | None, no_browser: bool) -> None:
    """Open a page for editing a case, with its results beside it.

    CASE is a case file, a file to import, or the name of a bundled example. Only this machine can reach the page.
    """
    from traceable.page.server import serve

    def announce(address: str) -> None:
        click.echo(f"The page is at {address} until you press Ctrl-C.")
        if not no_browser:  # a browser that runs in the terminal would not return
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    with suppress(KeyboardInterrupt):
        serve(case, port, announce)
