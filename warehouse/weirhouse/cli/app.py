"""The command that starts the browser app."""

import threading

import click

from weirhouse.api.warehouse import Warehouse
from weirhouse.cli.options import pass_warehouse, plugins_option


@click.command()
@click.option("--port", type=click.IntRange(0, 65535), metavar="N", help="0 takes any free port.")
@click.option("--no-browser", is_flag=True, help="Print the link, and do not open it.")
@plugins_option
@pass_warehouse
def app(warehouse: Warehouse, port: int | None, no_browser: bool) -> None:
    """Do the year's work in a browser, from a workbook to an advisory.

    It is served to this computer alone, and works offline.

    \b
    weirhouse app
    weirhouse app --db karluk.duckdb --port 0 --no-browser
    """
    import webbrowser

    from weirhouse.web.server import serve

    def announce(link: str) -> None:
        click.echo(link)
        click.echo("Weirhouse is at that link. Keep this window open; Ctrl-C stops it.", err=True)
        if not no_browser:  # Some browsers do not return until they are closed.
            threading.Thread(target=webbrowser.open, args=[link], daemon=True).start()

    serve(warehouse, port, announce)


COMMANDS = [app]
