"""Commands that run whole study folders."""

from pathlib import Path
from typing import Any

import click

from weirhouse.api.warehouse import Warehouse
from weirhouse.cli.options import format_option, pass_warehouse, plugins_option
from weirhouse.cli.output import print_frame


@click.command()
@click.argument("folder", metavar="DIR", type=Path)
@click.option("--year", type=int, help="The year to run. Default: the plan's.")
@click.option("--out", type=Path, metavar="DIR", help="Where to write. Default: DIR/report.")
@click.option("--replace", is_flag=True, help="Accept values that differ from those loaded.")
@click.option("--advisory", is_flag=True, help="Write the advisory as well as the leaflet.")
@plugins_option
@pass_warehouse
def run(warehouse: Warehouse, folder: Path, **options: Any) -> None:
    """Load a study folder, reconstruct and forecast by its plan, and write the report.

    \b
    weirhouse run clear_river
    """
    for path in warehouse.run(folder, **options):
        click.echo(f"Wrote {path}.", err=True)


@click.command()
@click.argument("folder", metavar="[DIR]", type=Path, default=Path("demo"))
@format_option
def demo(folder: Path, form: str) -> None:
    """Recompute the published studies, each into a warehouse and a report in DIR.

    \b
    weirhouse demo
    """
    print_frame(Warehouse.demo(folder), form)


COMMANDS = [run, demo]
