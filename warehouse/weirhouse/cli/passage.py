"""Commands for missed passage, and for age, sex and length."""

from typing import Any

import click

from weirhouse.api.warehouse import Warehouse
from weirhouse.cli.options import format_option, pass_warehouse
from weirhouse.cli.output import print_frame


@click.command()
@click.option("--fishery", required=True, help="The fishery.")
@click.option("--year", required=True, metavar="Y|A-B", help="The season, or a range of them.")
@click.option("--site", help="Only this escapement site.")
@click.option("--species", help="Only this species.")
@click.option("--ends", is_flag=True, help="Also estimate a late start and an early end.")
@click.option(
    "--method",
    type=click.Choice(["blend", "line", "timing", "curve"]),
    help="Default: the blend of the other three, or the line at a new site.",
)
@click.option("--dry-run", is_flag=True, help="Show the estimates, and write nothing.")
@format_option
@pass_warehouse
def fill(warehouse: Warehouse, form: str, **options: Any) -> None:
    """Estimate the passage on days when a weir had no count.

    The counts stay as they are, and `weirhouse undo` takes the estimates back.

    \b
    weirhouse fill --fishery Chignik --year 1978 --dry-run
    """
    rows = warehouse.fill(**options)
    if form == "table":
        rows = rows.drop(columns=["fishery", "year"]).round({"fish": 0, "lower": 0, "upper": 0})
    print_frame(rows, form)


@click.command()
@click.option("--site", required=True, help="The site that was sampled.")
@click.option("--species", help="The species, if the site has several.")
@click.option("--year", required=True, type=int, help="The season.")
@click.option("--fishery", help="The fishery, if two have a site of that name.")
@click.option(
    "--period-ends",
    metavar="D1,D2",
    help="The last date of each period, as YYYY-MM-DD. Default: by the fish aged.",
)
@click.option(
    "--by",
    type=click.Choice(["age", "sex", "period"]),
    default="age",
    help="Split the ages by sex, or list the periods.",
)
@click.option("--cv", default=0.0, help="Counting error of each period's passage, such as 0.1.")
@format_option
@pass_warehouse
def asl(warehouse: Warehouse, form: str, **options: Any) -> None:
    """Age, sex and length at a site, weighted by passage, with errors.

    \b
    weirhouse asl --site "Chignik Lagoon" --species sockeye --year 1978
    """
    rows = warehouse.asl(**options)
    if form == "table":
        for error in rows.filter(like="se_"):
            rows[error] = rows[error].astype(object).where(rows[error].notna(), "unknown")
    print_frame(rows, form)


COMMANDS = [fill, asl]
