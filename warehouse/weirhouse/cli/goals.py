"""Commands that analyse and adopt escapement goals."""

from typing import Any

import click

from weirhouse.api.warehouse import Warehouse
from weirhouse.cli.options import format_option, pass_warehouse, plugins_option
from weirhouse.cli.output import print_frame

DETAILS = (
    "select quantity, p05, p50, p95 from goal_estimate where goal_fit_id = ? order by place",
    "select source as range, round(lower) as lower, round(upper) as upper,"
    " round(columns('expected_yield')), round(columns('^yield_90|overfishing_90_at'), 2)"
    " from goal_range where goal_fit_id = ? and lower is not null order by source",
)
PLACES = dict.fromkeys(("s_msy", "s_msy_p05", "s_msy_p95", "lower", "upper"), 0) | {
    "peak_chance": 3,
    "score": 1,
    "behind_best": 1,
}

species_option = click.option("--species", help="Only this species.")
basis_option = click.option(
    "--basis",
    type=click.Choice(["median", "mean"]),
    help="Median recruits, or mean recruits, with the lognormal correction.",
)


@click.command()
@click.option("--stock", help="Only this stock or group.")
@click.option("--fishery", help="Only this fishery.")
@species_option
@click.option(
    "--model",
    multiple=True,
    metavar="NAME",
    help="ricker, ricker_ar1 (the default), ricker_drift, beverton_holt, percentile or a plugin's. "
    "Repeat it, or give all, to compare.",
)
@basis_option
@click.option("--broods", metavar="A-B", help="Only these brood years.")
@click.option(
    "--period", metavar="A-B", help="For ricker_drift: the broods. Default: the last ten."
)
@click.option(
    "--line",
    type=click.Choice(["all", "odd", "even", "apart"]),
    help="For pink salmon: one line, or each apart.",
)
@click.option("--range", type=float, nargs=2, metavar="LOW HIGH", help="A range to try, in fish.")
@click.option(
    "--counting",
    type=click.Choice(["weir", "tower", "sonar", "aerial", "foot"]),
    help="For percentile: how the fish were counted.",
)
@click.option("--harvest-rate", type=float, help="For percentile: the mean, from 0 to 1.")
@click.option("--plan", metavar="FILE|NAME", help="A plan with a [goal] table.")
@plugins_option
@format_option
@pass_warehouse
def goal(warehouse: Warehouse, form: str, **options: Any) -> None:
    """Analyse escapement goals: reference points, yields and a suggested range.

    The basis is median unless you say otherwise. The fits are stored, and no goal is changed.

    \b
    weirhouse goal
    weirhouse goal --stock Karluk --model all --basis mean
    weirhouse goal --stock Karluk --broods 1980-2015 --range 150000 250000
    weirhouse goal --stock Buskin --model percentile --counting weir
    """
    fits = warehouse.goal(**options)
    if form != "table":
        print_frame(fits, form)
        return
    shown = fits.drop(columns="goal_fit_id").dropna(axis=1, how="all").round(PLACES)
    is_idle = {"line": set(fits["line"]) == {"all"}, "behind_best": not fits["behind_best"].any()}
    print_frame(shown[[name for name in shown if not is_idle.get(name)]], form)
    if fits["stock"].nunique() == fits["species"].nunique() == 1:
        for fit in fits.fillna({"basis": ""}).drop_duplicates("line").itertuples():
            about = [fit.stock, *[f"{fit.line} years"] * (fit.line != "all"), fit.model]
            click.echo("\n" + ", ".join(about) + (f", {fit.basis} basis" if fit.basis else ""))
            for query in DETAILS:
                if len(rows := warehouse.sql(query, [fit.goal_fit_id])):
                    click.echo()
                    print_frame(rows.dropna(axis=1, how="all"), form)


@click.command("adopt-goal")
@click.option("--stock", required=True, help="The stock or group.")
@click.option("--year", type=int, required=True, help="The first season in which it holds.")
@click.option(
    "--range", type=float, nargs=2, metavar="LOW HIGH", help="Default: the one suggested."
)
@species_option
@click.option(
    "--model", metavar="NAME", help="Whose suggestion to take. Default: the newest fit's."
)
@basis_option
@click.option("--reason", help="Why; it is kept in the log.")
@click.option("--replace", is_flag=True, help="Replace a goal that begins in the same year.")
@format_option
@pass_warehouse
def adopt_goal(warehouse: Warehouse, form: str, **options: Any) -> None:
    """Make a range the goal in force. `weirhouse undo` takes it back.

    \b
    weirhouse adopt-goal --stock Karluk --year 2028
    weirhouse adopt-goal --stock Karluk --year 2028 --range 150000 250000 --reason "2027 review"
    """
    print_frame(warehouse.adopt_goal(**options), form)


COMMANDS = [goal, adopt_goal]
