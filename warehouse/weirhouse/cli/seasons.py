"""Commands that work on a season's daily counts and samples."""

from pathlib import Path
from typing import Any

import click

from weirhouse.api.warehouse import Warehouse
from weirhouse.cli.options import Command, format_option, pass_warehouse
from weirhouse.cli.output import print_frame

plan_option = click.option(
    "--plan", metavar="FILE|NAME", help="A plan with a [season] table. Default: the one loaded."
)
age_option = click.option("--age", help="Only fish of this age.")
date_option = click.option(
    "--date", required=True, metavar="YYYY-MM-DD", help="The last day to use."
)
shift_option = click.option(
    "--shift", default=0, metavar="DAYS", help="Move the goals; negative is earlier."
)
COUNTS = ["species", "stock", "catch", "escapement", "run_to_date", "goal_lower", "goal_upper"]
COUNTS += ["goal_met", "season_goal", "goal_chance"]
UPDATE = ["species", "preseason", "share_to_date", "point", "lower", "upper", "days_late"]


def fishery_options(command: Command) -> Command:
    for option in (
        pass_warehouse,
        format_option,
        click.option("--species", help="Only this species."),
        click.option("--fishery", required=True, help="The fishery."),
    ):
        command = option(command)
    return command


@click.command()
@click.option("--year", required=True, metavar="Y|A-B", help="The season, or a range of them.")
@plan_option
@click.option("--cap", is_flag=True, help="Raise negative remainders to zero.")
@click.option("--replace", is_flag=True, help="Overwrite returns and spawners that were loaded.")
@click.option("--dry-run", is_flag=True, help="Show the result, and write nothing.")
@fishery_options
def reconstruct(warehouse: Warehouse, form: str, **options: Any) -> None:
    """Split a season's run by stock and age, into the brood tables.

    \b
    weirhouse reconstruct --fishery Chignik --year 1978
    """
    print_frame(warehouse.reconstruct(**options), form)


@click.command()
@date_option
@plan_option
@shift_option
@click.option("--preseason", type=float, metavar="FISH", help="The forecast, if none is stored.")
@click.option("--level", default=0.8, show_default=True, help="Probability between the bounds.")
@click.option("--keep", is_flag=True, help="Store the update, for the season report.")
@click.option(
    "--out", type=Path, multiple=True, metavar="FILE", help="Write a page: .html, .pdf or .docx."
)
@click.option("--templates", type=Path, metavar="DIR", help="A folder of your own templates.")
@fishery_options
def inseason(warehouse: Warehouse, form: str, **options: Any) -> None:
    """Escapement against the day's goals, and the updated run size.

    \b
    weirhouse inseason --fishery Chignik --date 1978-07-10
    weirhouse inseason --fishery Chignik --date 1978-07-10 --keep --out update.pdf
    """
    rows = warehouse.inseason(**options)
    if form == "table":  # It is read at a glance, so what is known or empty is left out.
        rows = rows.round({"share_to_date": 2, "goal_chance": 2})
        updates = rows.loc[rows["is_total"], UPDATE].dropna(subset=UPDATE[1:], how="all")
        print_frame(rows[COUNTS].dropna(axis="columns", how="all"), form)
        if len(updates):
            click.echo()
            print_frame(updates.dropna(axis="columns", how="all"), form)
    else:
        print_frame(rows, form)
    for path in options["out"]:
        click.echo(f"Wrote {path}.", err=True)


@click.command("running-totals")
@date_option
@click.option("--site", help="Only this escapement site.")
@shift_option
@fishery_options
def running_totals(warehouse: Warehouse, form: str, **options: Any) -> None:
    """The cumulative count by day, beside past seasons and the goal.

    \b
    weirhouse running-totals --fishery Chignik --date 1978-07-10
    """
    rows = warehouse.running_totals(**options)
    if form == "table":
        rows = rows.drop(columns=["fishery", "species", "year", "site", "day"])
        rows = rows.dropna(axis="columns", how="all")
    print_frame(rows, form)


@click.command("entry-curves")
@click.option("--source", help="Only shares from this source, such as genetics.")
@age_option
@click.option("--fit", type=click.Choice(["binomial", "linearised"]), default="binomial")
@fishery_options
def entry_curves(warehouse: Warehouse, form: str, **options: Any) -> None:
    """Fit a time-of-entry curve to each year's stock shares.

    The last row, with no year, is the average curve.

    \b
    weirhouse entry-curves --fishery Chignik
    """
    print_frame(warehouse.entry_curves(**options), form)


@click.command("scale-patterns")
@click.option("--years", metavar="A-B", help="Pool these years' standards. Default: all.")
@age_option
@click.option("--feature", "features", multiple=True, help="A feature to consider; repeatable.")
@click.option(
    "--show",
    type=click.Choice(["matrix", "steps", "shares"]),
    default="matrix",
    help="The held-out matrix, the selection, or the last year's mixed samples.",
)
@fishery_options
def scale_patterns(warehouse: Warehouse, form: str, **options: Any) -> None:
    """Test how well measured scales tell the stocks apart.

    \b
    weirhouse scale-patterns --fishery Chignik --age 2.3 --show steps
    """
    print_frame(warehouse.scale_patterns(**options), form)


COMMANDS = [reconstruct, inseason, running_totals, entry_curves, scale_patterns]
