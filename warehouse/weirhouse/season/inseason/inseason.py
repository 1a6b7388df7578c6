"""The state of a run on one day of its season, from what had been recorded by that day."""

from __future__ import annotations

import datetime
import math
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from weirhouse.calls import note, warn
from weirhouse.errors import WeirhouseError
from weirhouse.plan.files import find_plan
from weirhouse.plan.plan import Plan
from weirhouse.plan.season import WHOLE, SeasonPlan
from weirhouse.plan.split_methods import FittedCurve, GivenCurve
from weirhouse.season.cautions import UNFINISHED, note_coverage
from weirhouse.season.counted import Counted
from weirhouse.season.estimate import KINDS, Estimate, Unworkable
from weirhouse.season.inseason.goals import Goal, Goals
from weirhouse.season.inseason.update import RUNS_IN_MEAN, Update, seasons_to_day, updated
from weirhouse.season.parts import Fork, Parts
from weirhouse.season.scope import Season, narrow_species, season_on, season_plan
from weirhouse.season.splits.splitting import estimate
from weirhouse.season.unsaved import Chosen
from weirhouse.stats.run_update import FEWEST_SEASONS
from weirhouse.store import Connection

Row = dict[str, Any]
LOW_POINT = 0.75
"""A point under this part of the median gets a warning."""


@dataclass(frozen=True)
class Request:
    fishery: str
    date: datetime.date | str
    species: str | None
    plan: str | Path | Plan | None
    shift: int
    preseason: float | None
    level: float


def inseason(connection: Connection, request: Request) -> pd.DataFrame:
    date = _date(request.date)
    if not 0 < request.level < 1:
        raise WeirhouseError("The level must be between 0 and 1, such as 0.8.")
    if request.preseason is not None and not 0 < request.preseason < math.inf:
        raise WeirhouseError("The preseason forecast must be a number of fish above zero.")
    whole = season_on(connection, request.fishery, date)
    fishery, found = whole.fishery, whole.read("species_known")["species"]
    wanted = request.species or find_plan(connection, request.plan).species
    chosen = narrow_species(found, wanted, f'"{fishery}" has no catch or escapement by {date}.')
    if len(chosen) > 1 and (request.plan is not None or request.preseason):
        raise WeirhouseError(f'"{fishery}" has {", ".join(chosen)}. Name one with --species.')
    rows = []
    for species in chosen:
        season = Season(connection, fishery, species, whole.year, date)
        rows += _season_rows(season, request)
        for caution in season.notes:
            warn(caution, season)
    return pd.DataFrame(rows).astype({"goal_met": "boolean"})


def _date(given: datetime.date | str) -> datetime.date:
    try:
        date = datetime.date.fromisoformat(given.strip()) if isinstance(given, str) else given
    except ValueError:
        raise WeirhouseError(f"{given} is not a date. Write it as 2024-07-03.") from None
    return datetime.date(date.year, date.month, date.day)


def _season_rows(season: Season, request: Request) -> list[Row]:
    """The plan's stocks or, with no plan, the escapement sites; and last the whole run."""
    sites = season.read("sites_to_date")
    weirs = sites[sites["kind"] == "escapement"]
    day = season.day(pd.Timestamp(season.until)) - request.shift
    goals = Goals(season, day, weirs["days_to_reference"].mean() if len(weirs) else 0.0)
    totals = season.read("fishery_stocks").query("is_total")["stock"] if len(goals.stocks) else []
    total = next(iter(totals), season.fishery)
    plan = season_plan(season, request.plan).season or SeasonPlan()

    rows = _stock_rows(season, plan, goals) if plan.split and len(sites) else []
    for weir in weirs.itertuples() if not plan.split else ():
        goal = goals.of([weir.site], {"site": weir.site})
        is_whole = weir.site.lower() in (total.lower(), season.fishery.lower())
        if len(weirs) > 1 or not (is_whole or math.isnan(goal.lower)):
            rows.append(_row(season, weir.site, math.nan, weir.fish, goal))
    catch, escapement = (sites["fish"][sites["kind"] == kind].sum(min_count=1) for kind in KINDS)
    taken = {row["stock"].lower() for row in rows}  # A district may bear the name of one river.
    names = [name for name in ("", total, WHOLE, season.fishery) if name.lower() not in taken]
    total = f"{total} total" if total.lower() in taken else total
    whole = _row(season, total, catch, escapement, goals.of(names, {"kind": "escapement"}))
    rows.append(whole | {"is_total": True} | asdict(_update(season, request, sites, total, goals)))

    named = {name.lower() for name in (*names, *weirs["site"], *(row["stock"] for row in rows))}
    unmatched = goals.schedules["stock"][~goals.schedules["folded"].isin(named)].unique()
    if len(unmatched) and len(sites):
        season.note(f"There are daily goals, but no counts, for {', '.join(unmatched)}.")
    return rows


def _row(season: Season, stock: str, catch: float, escapement: float, goal: Goal) -> Row:
    return {
        "fishery": season.fishery,
        "species": season.species,
        "date": pd.Timestamp(season.until),
        "stock": stock,
        "is_total": False,
        "catch": catch,
        "escapement": escapement,
        "run_to_date": pd.Series([catch, escapement]).sum(min_count=1),
        "goal_lower": goal.lower,
        "goal_upper": goal.upper,
        "goal_met": None if math.isnan(escapement + goal.lower) else escapement >= goal.lower,
        **asdict(Update()),
    }


def _stock_rows(season: Season, plan: SeasonPlan, goals: Goals) -> list[Row]:
    """Only curves can divide an unfinished run, so a part with no curve stays whole."""
    counted = Counted(season, Parts(plan), season.read("periods"))
    chosen: Chosen = {}
    stocks = [counted.parts.whole]
    for fork in counted.parts.forks:
        if fork.parent in stocks and (curves := _curves(counted, fork)):
            chosen[fork.number] = curves
            place = stocks.index(fork.parent)
            stocks[place : place + 1] = [fork.first, fork.second]
    is_counted = counted.periods[list(KINDS)].notna().any()
    rows = []
    for stock in stocks if chosen else ():
        fish = pd.Series(counted.total(stock, chosen), KINDS).where(is_counted)
        rows.append(_row(season, stock, fish["catch"], fish["escapement"], goals.of([stock])))
    return rows


def _curves(counted: Counted, fork: Fork) -> list[Estimate]:
    """The plan's own curves if the samples so far support them, else its first that they do."""
    season, used = counted.season, fork.plan.used
    methods = [m for m in fork.plan.methods if isinstance(m, GivenCurve | FittedCurve)]
    curves: dict[str, Estimate] = {}
    for method in sorted(methods, key=lambda method: method.title not in used):
        if curves and method.title not in used:
            break
        try:
            curve = estimate(counted, {}, fork, method)
            if curve.last_day and not method.assumes and (curve.origin or 0) > curve.last_day:
                raise Unworkable("the samples have not yet reached its midpoint")
            curves[method.title] = curve
        except Unworkable as error:
            if method.title in used:
                season.note(f'"{method.title}" cannot be used yet: {error}.')
    if set(curves) != used and methods:
        how = f'by "{" and ".join(curves)}"' if curves else "by no curve, so they stay together"
        season.note(f"{fork.first} and {fork.second} are told apart {how}.")
    return list(curves.values())


def _update(
    season: Season, request: Request, sites: pd.DataFrame, total: str, goals: Goals
) -> Update:
    """A day with no count is not a day with no fish, so the update is as of the latest count."""
    latest = sites["latest"].max()
    day = season.day(latest) if len(sites) else 0
    if not day:
        season.note("Nothing has been counted yet this season.")
    elif latest.date() < season.until:
        season.note(f"The latest count is of {latest:%Y-%m-%d}.")
    _note_counts(season, sites, day)
    seasons = seasons_to_day(season, day)
    forecasts, source = _preseason(season, request, total, len(seasons) - 1)
    update = updated(seasons, forecasts, request.level, goals.usual_share(total, day))
    if math.isnan(update.point):
        lacking = "`timing`" if season.year in forecasts else "a forecast and `timing`"
        season.note(f"The run cannot be updated without earlier seasons' counts, or {lacking}.")
        return update
    if len(sites) and season.year in forecasts and sites["kind"].nunique() == 1:
        season.note(
            f"Only {sites['kind'].iloc[0]} has been counted. If the preseason forecast is of catch "
            "and escapement together, the update mixes the two."
        )
    if years := ", ".join(map(str, season.read("cut_short", most=UNFINISHED)["year"])):
        season.note(
            f"Counts ended while fish were still arriving in {years}. The update takes each past "
            "season to be complete, so it may be too low."
        )
    if math.isnan(update.lower):
        season.note(f"An interval needs {FEWEST_SEASONS + 1} earlier seasons of daily counts.")
    if update.point < LOW_POINT * update.median:
        season.note(
            "The counts say little yet, so `point` leans far low. The run is as likely to be "
            f"above {update.median:,.0f} as below."
        )
    if not request.preseason:
        note(f"the preseason forecast is from {source}.", season)
    return update


def _note_counts(season: Season, sites: pd.DataFrame, day: int) -> None:
    note_coverage(season, day)
    behind = sites["latest"] < sites["latest"].max() - pd.Timedelta(days=1)
    for weir in sites[behind & (sites["kind"] == "escapement")].itertuples():
        season.note(f"The latest count at {weir.site} is of {weir.latest:%Y-%m-%d}.")


def _preseason(
    season: Season, request: Request, total: str, past_seasons: int
) -> tuple[dict[int, float], str]:
    """The forecasts by year, and the source of this year's.

    With no earlier seasons of daily counts, the last runs are those of the brood table.
    """
    stored = season.read("preseason", stock=total).set_index("year")
    forecasts, averaged = stored["point"].to_dict(), min(past_seasons, RUNS_IN_MEAN)
    if request.preseason:
        forecasts[season.year] = request.preseason
    if season.year not in forecasts and not past_seasons:
        runs = season.read("last_runs", stock=total)["run"].head(RUNS_IN_MEAN)
        if averaged := len(runs):
            forecasts[season.year] = runs.mean()
    mean = "the last run" if averaged == 1 else f"the mean of the last {averaged} runs"
    return forecasts, stored["source"].get(season.year, mean)
