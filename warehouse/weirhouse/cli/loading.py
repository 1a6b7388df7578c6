"""Commands that load files."""

from pathlib import Path
from typing import Any

import click

from weirhouse.cli.options import format_option, pairs, pass_warehouse
from weirhouse.cli.output import print_frame
from weirhouse.warehouse import Warehouse


@click.command()
@click.argument("what", metavar="FOLDER|KIND")
@click.argument("file", required=False, type=Path)
@click.option("--stock", help="The stock, if the file has no column for it.")
@click.option("--species", help="The species, if the file has no column for it.")
@click.option("--fishery", help="The fishery, if the file has no column for it.")
@click.option("--units", default="fish", help="fish, thousands or millions.")
@click.option("--ages", default="european", help="european or gilbert-rich.")
@click.option("--map", multiple=True, metavar="FIELD=HEADER", callback=pairs, help="An odd header.")
@click.option("--dry-run", is_flag=True, help="Say what would be loaded, and stop.")
@click.option("--replace", is_flag=True, help="Accept changes to stored values.")
@format_option
@pass_warehouse
def load(warehouse: Warehouse, what: str, file: Path | None, form: str, **options: Any) -> None:
    """Load a study folder, or one file.

    \b
    weirhouse load my_study
    weirhouse load returns returns.csv --stock Karluk --species sockeye
    """
    print_frame(warehouse.load(what, file, **options), form)


COMMANDS = [load]
