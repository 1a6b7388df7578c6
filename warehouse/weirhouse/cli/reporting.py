"""Commands that write reports."""

from pathlib import Path
from typing import Any

import click

from weirhouse.cli.options import format_option, pass_warehouse
from weirhouse.cli.output import print_frame
from weirhouse.warehouse import Warehouse


@click.command()
@click.option("--fishery", required=True, help="The fishery to report.")
@click.option("--year", type=int, required=True, help="The year that was forecast.")
@click.option(
    "--out",
    type=Path,
    multiple=True,
    required=True,
    help="A .html, .pdf or .docx file; repeatable.",
)
@click.option("--species", help="Which species, if the fishery has several.")
@click.option("--plan", metavar="NAME", help="Report this plan's newest run.")
@click.option("--run", type=int, metavar="NUMBER", help="Report this run.")
@click.option("--templates", type=Path, metavar="DIR", help="A folder of your own templates.")
@pass_warehouse
def report(warehouse: Warehouse, **options: Any) -> None:
    """Write the leaflet of a stored forecast.

    \b
    weirhouse report --fishery "Lower Cook Inlet" --year 1997 --out forecast.pdf
    """
    for path in warehouse.report(**options):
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


COMMANDS = [report, demo]
