"""Commands that forecast."""

from typing import Any

import click

from weirhouse.api.forecasting import WHY_PARTS
from weirhouse.api.warehouse import Warehouse
from weirhouse.cli.options import Command, format_option, pass_warehouse, plugins_option
from weirhouse.cli.output import plain_text, print_frame, print_wrapped

NOT_AGED = {"age": {"": "not aged"}}
"""In a table, the unaged part of a run would look like its total."""


def run_options(command: Command) -> Command:
    """What to forecast, and how."""
    options: list[Any] = [
        click.option("--fishery", help="Only this fishery."),
        click.option("--stock", help="Only this stock or group."),
        click.option("--species", help="Only this species."),
        click.option("--plan", metavar="FILE|NAME", help="A plan file, or one loaded or built in."),
        click.option("--method", metavar="NAME", help="One method for every stock and age."),
        plugins_option,
        format_option,
        pass_warehouse,
    ]
    for option in reversed(options):
        command = option(command)
    return command


@click.command()
@click.option("--year", type=int, required=True, help="The return year to forecast.")
@run_options
def forecast(warehouse: Warehouse, year: int, form: str, **options: Any) -> None:
    """Forecast a year's run, and store it. With no plan or method, `auto` makes it.

    \b
    weirhouse forecast --year 2025
    weirhouse forecast --year 1997 --plan as_written
    """
    rows = warehouse.forecast(year, **options)
    places = {"point": 0, "lower": 0, "upper": 0, "goal_probability": 3}
    print_frame(rows.round(places).replace(NOT_AGED) if form == "table" else rows, form)


@click.command()
@click.option("--years", required=True, metavar="A-B", help="The return years to forecast.")
@run_options
def hindcast(warehouse: Warehouse, years: str, form: str, **options: Any) -> None:
    """Forecast past years from what was known then, and score them.

    Each method is ranked by log error, beside the naive and any issued forecasts.

    \b
    weirhouse hindcast --years 2005-2023
    weirhouse hindcast --years 1985-1996 --method ricker
    """
    print_frame(warehouse.hindcast(years, **options), form)


@click.command("cross-validate")
@click.option("--year", type=int, required=True, help="The forecast whose methods are tested.")
@run_options
def cross_validate(warehouse: Warehouse, year: int, form: str, **options: Any) -> None:
    """Predict each past year from all the others (leave-one-out).

    Later years inform earlier ones, so this is not a hindcast.

    \b
    weirhouse cross-validate --year 1997 --method ricker
    """
    print_frame(warehouse.cross_validate(year, **options), form)


@click.command()
@click.argument("lower", type=float)
@click.argument("upper", type=float)
@click.option("--year", type=int, required=True, help="The year that was forecast.")
@click.option("--stock", help="Only this total.")
@format_option
@pass_warehouse
def probability(warehouse: Warehouse, form: str, **options: Any) -> None:
    """The probability of a run between LOWER and UPPER fish.

    \b
    weirhouse probability 500000 1000000 --year 1997
    """
    print_frame(warehouse.probability(**options), form)


@click.command()
@click.option("--year", type=int, required=True, help="The year that was forecast.")
@click.option("--stock", help="Only this stock or group.")
@click.option("--species", help="Only this species.")
@click.option("--plan", metavar="NAME", help="The forecast made with this plan, not the newest.")
@click.option("--part", type=click.Choice(WHY_PARTS), help="One table. CSV and JSON hold only one.")
@format_option
@pass_warehouse
def why(warehouse: Warehouse, form: str, part: str | None, **options: Any) -> None:
    """Show how a forecast arose, what moved it from last year's, and any cautions.

    Last year's is the forecast that the same plan makes of that year from the counts before it.

    \b
    weirhouse why --year 2025 --stock Kvichak
    weirhouse why --year 2025 --part ages --format csv
    """
    if form != "table":
        print_frame(warehouse.why(part=part or WHY_PARTS[0], **options), form)
        return
    for each in [part] if part else WHY_PARTS:
        rows = warehouse.why(part=each, **options).dropna(axis="columns", how="all")
        if len(rows):
            click.echo(f"{each.capitalize()}:")
            places = {name: 3 if "weight" in name else 0 for name in rows}
            print_frame(rows.round(places).replace(NOT_AGED), form)
            click.echo()


@click.command()
@click.argument("name", required=False)
@plugins_option
@format_option
@pass_warehouse
def methods(warehouse: Warehouse, name: str | None, form: str) -> None:
    """List the forecast methods, or give the equation and settings of one.

    \b
    weirhouse methods
    weirhouse methods ricker
    """
    rows = warehouse.methods(name)
    if form != "table":
        print_frame(rows, form)
        return
    width = rows["method"].str.len().max()
    for row in rows.drop_duplicates("method").itertuples():
        origin = "" if row.plugin == "builtin" else f" (from {row.plugin})"
        click.echo(f"{row.method + ':':<{width + 1}} {row.title}{origin}")
    if name is None:
        click.echo("For one's equation and settings: weirhouse methods NAME", err=True)
        return
    about = rows.attrs
    equation = f"${about['equation']}$" if about["equation"] else ""
    for text, indent in ((about["description"], 0), (equation, 4), (about["reference"], 0)):
        if text:
            click.echo()
            print_wrapped(plain_text(text), indent)
    settings = rows.dropna(subset="setting")
    if len(settings):
        click.echo()
        print_frame(settings[["setting", "default", "meaning"]], form)


COMMANDS = [forecast, hindcast, cross_validate, probability, why, methods]
