"""Commands that read, amend, check and store plans."""

from pathlib import Path
from typing import Any

import click

from weirhouse.api.warehouse import Warehouse
from weirhouse.cli.options import format_option, pass_warehouse, plugins_option
from weirhouse.cli.output import print_frame
from weirhouse.files import replacing


@click.command()
@click.argument("name", required=False)
@format_option
@pass_warehouse
def plans(warehouse: Warehouse, name: str | None, form: str) -> None:
    """List the plans that --plan can name, or print one.

    \b
    weirhouse plans
    weirhouse plans forecastr
    """
    if name:
        click.echo(warehouse.plan_text(name), nl=False)
    else:
        print_frame(warehouse.plans(), form)


@click.command("amend-plan")
@click.argument("plan", metavar="FILE|NAME")
@click.option("--reason", help="Why. The report prints it.")
@click.option("--stock", help="The stock or group.")
@click.option("--age", help="Only this age.")
@click.option("--brood-years", multiple=True, metavar="Y|A-B", help="Keep these out of the fits.")
@click.option("--return-years", multiple=True, metavar="Y|A-B", help="Keep these out of the fits.")
@click.option(
    "--method", "methods", multiple=True, metavar="NAME", help="Forecast by this instead."
)
@click.option("--fish", type=float, help="State the return.")
@click.option("--share", type=float, help="State it as a part of its group's run, as in 0.02.")
@click.option("--lower", type=float, help="The lower bound of what is stated.")
@click.option("--upper", type=float, help="Its upper bound.")
@click.option("--group", help="The fishery or group of a stated stock that has no data.")
@click.option("--year", type=int, help="The return year that the stated figure is for.")
@click.option("--ended", type=int, metavar="YEAR", help="Leave the stock out from this year on.")
@click.option("--beside", multiple=True, metavar="NAME", help="Show this method beside the answer.")
@click.option("--save", metavar="NAME", help="Store the result under this name.")
@click.option("--replace", is_flag=True, help="Let --save replace another plan of that name.")
@click.option("--out", type=Path, metavar="FILE", help="Write the result to this file.")
@plugins_option
@pass_warehouse
def amend_plan(
    warehouse: Warehouse, plan: str, save: str | None, replace: bool, out: Path | None, **given: Any
) -> None:
    """Add one judgement to a plan, and print, write or store the result.

    \b
    weirhouse amend-plan auto --stock Wood --brood-years 2018 --reason "Tower lost" --save mine
    weirhouse amend-plan mine --stock Wood --method sibling --reason "Few jacks" --save mine
    """
    for name in ("brood_years", "return_years", "methods", "beside"):
        given[name] = [int(each) if each.isdecimal() else each for each in given[name]] or None
    text = warehouse.amend_plan(warehouse.plan_text(plan), **given)
    if save:
        warehouse.save_plan(save, text, replace=replace or save == plan)
        click.echo(f'Saved. Run it with --plan "{save}".', err=True)
    if out:
        with replacing(out) as scratch:
            scratch.write_text(text, encoding="utf-8")
    if not (save or out):
        click.echo(text, nl=False)


@click.command("check-plan")
@click.argument("plan", metavar="FILE|NAME")
@plugins_option
@pass_warehouse
def check_plan(warehouse: Warehouse, plan: str) -> None:
    """Check a plan's keys, stocks and methods, without forecasting.

    \b
    weirhouse check-plan plan.toml
    """
    warehouse.check_plan(warehouse.plan_text(plan), plan)
    click.echo("The plan can be run.", err=True)


@click.command("save-plan")
@click.argument("name")
@click.argument("plan", metavar="FILE")
@click.option("--replace", is_flag=True, help="Replace another plan of that name.")
@plugins_option
@format_option
@pass_warehouse
def save_plan(warehouse: Warehouse, name: str, plan: str, replace: bool, form: str) -> None:
    """Check a plan and store it in the warehouse, so that --plan can name it.

    \b
    weirhouse save-plan mine plan.toml
    """
    print_frame(warehouse.save_plan(name, warehouse.plan_text(plan), replace=replace), form)


@click.command("usable-methods")
@click.option("--year", type=int, required=True, help="The return year to forecast.")
@click.option("--stock", required=True, help="The stock or group.")
@click.option("--species", help="The species, if two stocks have that name.")
@plugins_option
@format_option
@pass_warehouse
def usable_methods(warehouse: Warehouse, form: str, **options: Any) -> None:
    """List the methods, and why any could not forecast this stock.

    \b
    weirhouse usable-methods --stock Wood --year 2025
    """
    print_frame(warehouse.usable_methods(**options), form)


COMMANDS = [usable_methods, plans, amend_plan, check_plan, save_plan]
