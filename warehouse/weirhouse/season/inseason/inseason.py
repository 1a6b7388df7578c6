"""The state of a run on one day of its season, from what had been recorded by that day."""

from __future__ import annotations

import math
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
import pandas as pd

from weirhouse.calls import note, warn
from weirhouse.errors import WeirhouseError
from weirhouse.plan.split_methods import FittedCurve, GivenCurve
from weirhouse.season.cautions import UNFINISHED, note_coverage
from weirhouse.season.counted import Counted
from weirhouse.season.estimate import KINDS, Estimate, Unworkable
from weirhouse.season.inseason.goals import Goal
from weirhouse.season.inseason.preseason import Auto, find_preseason, from_totals
from weirhouse.season.inseason.today import Today
from weirhouse.season.inseason.totals import Totals
from weirhouse.season.inseason.update import Update, updated
from weirhouse.season.parts import Fork, Parts
from weirhouse.season.scope import Season
from weirhouse.season.unsaved import Chosen
from weirhouse.stats.run_update import FEWEST_SEASONS, PACE_DAYS
from weirhouse.store import Connection, insert
from weirhouse.wording import counted, year_list

Row = dict[str, Any]


@dataclass(frozen=True)
class Request:
    preseason: float | None
    level: float
    auto: Auto

    def __post_init__(self) -> None:
        if not 0 < self.level < 1:
            raise WeirhouseError("The level must be between 0 and 1, such as 0.8.")
        if self.preseason is not None and not 0 < self.preseason < math.inf:
            raise WeirhouseError("The preseason forecast must be a number of fish above zero.")


def inseason(days: list[Today], request: Request) -> pd.DataFrame:
    """`days` has an entry for each species."""
    rows = []
    for today in days:
        rows += _season_rows(today, request)
        for caution in today.season.notes:
            warn(caution, today.season)
    return pd.DataFrame(rows).astype({"goal_met": "boolean"})


def keep_updates(connection: Connection, rows: pd.DataFrame, level: float) -> None:
    """Each whole run's update takes the place of any that was kept for that date."""
    kept = rows[rows["is_total"] & rows["point"].notna()].assign(level=level)
    for row in kept.itertuples():
        connection.execute(
            "delete from kept_update where fishery = ? and species = ? and date = ?",
            [row.fishery, row.species, row.date],
        )
    columns = connection.execute("from kept_update limit 0").df().columns
    insert(connection, "kept_update", kept[columns.intersection(kept.columns)])
    if kept.empty:
        warn("There is no update to keep.")


def _season_rows(today: Today, request: Request) -> list[Row]:
    """The plan's stocks or, with no plan, the escapement sites; and last the whole run."""
    season, goals, plan = today.season, today.goals, today.splits
    if plan.split:
        rows = _stock_rows(today) if len(today.sites) else []
    else:
        rows = _weir_rows(today, request)
    taken = [row["stock"] for row in rows]
    names = today.whole_names(taken)
    goal = today.goal(names, kind="escapement")
    if len(today.weirs) == 1 and not plan.split and rows and math.isnan(goal.season):
        goal = today.goal(taken, kind="escapement")  # Its one weir's goal is the whole run's.
    total = today.total if today.total in names else f"{today.total} total"
    catch, escapement = map(today.counted, KINDS)
    update = _update(today, request, goal.season + np.nan_to_num(catch))
    rows.append(_row(season, total, catch, escapement, goal) | asdict(update) | {"is_total": True})

    named = {name.lower() for name in (*names, *today.weirs["site"], *taken)}
    unmatched = goals.schedules["stock"][~goals.schedules["folded"].isin(named)].unique()
    if len(unmatched) and len(today.sites):
        season.note(f"There are daily goals, but no counts, for {', '.join(unmatched)}.")
    return rows


def _row(season: Season, stock: str, catch: float, escapement: float, goal: Goal) -> Row:
    [lower], [upper] = goal.lower, goal.upper
    return {
        "fishery": season.fishery,
        "species": season.species,
        "date": pd.Timestamp(season.until),
        "stock": stock,
        "is_total": False,
        "catch": catch,
        "escapement": escapement,
        "run_to_date": pd.Series([catch, escapement]).sum(min_count=1),
        "goal_lower": lower,
        "goal_upper": upper,
        "goal_met": None if math.isnan(escapement + lower) else escapement >= lower,
        **asdict(Update()),
        "season_goal": goal.season,
        "year": season.year,
    }


def _weir_rows(today: Today, request: Request) -> list[Row]:
    """One weir of several has its chance of reaching its goal from its own counts."""
    season, rows = today.season, []
    for weir in today.weirs.itertuples():
        goal = today.goal([weir.site], site=weir.site)
        row = _row(season, weir.site, math.nan, weir.fish, goal)
        is_whole = weir.site.lower() in (today.total.lower(), season.fishery.lower())
        if len(today.weirs) > 1 and not math.isnan(goal.season):
            totals = Totals.read(season, site=weir.site)
            forecasts = from_totals(season, totals.runs, request.auto).forecasts
            own = updated(totals, forecasts, request.level, goal.season)
            row |= {"goal_chance": own.goal_chance, "days_late": own.days_late}
        if len(today.weirs) > 1 or not (is_whole or math.isnan(goal.season)):
            rows.append(row)
    return rows


def _stock_rows(today: Today) -> list[Row]:
    """Only curves can divide an unfinished run, so a part with no curve stays whole."""
    counted = Counted(today.season, Parts(today.splits), today.season.read("periods"))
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
        rows.append(
            _row(today.season, stock, fish["catch"], fish["escapement"], today.goal([stock]))
        )
    return rows


def _curves(counted: Counted, fork: Fork) -> list[Estimate]:
    """The plan's own curves if the samples so far support them, else its first that they do."""
    from weirhouse.season.splits.splitting import estimate  # It brings in scipy.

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


def _update(today: Today, request: Request, needed: float) -> Update:
    """A day with no count is not a day with no fish, so the update is as of the latest count."""
    season, sites = today.season, today.sites
    totals = Totals.read(season)
    _note_counts(today, totals.latest_day)
    start = find_preseason(today, totals.runs, request.preseason, request.auto)
    [usual_share] = today.goals.usual_shares(today.total, np.array([totals.latest_day]))
    update = updated(totals, start.forecasts, request.level, needed, usual_share)
    if math.isnan(update.point):
        lacking = "`timing`" if season.year in start.forecasts else "a forecast and `timing`"
        season.note(f"The run cannot be updated without earlier seasons' counts, or {lacking}.")
        return update
    if start.is_unchecked and sites["kind"].nunique() == 1:
        season.note(
            f"Only {sites['kind'].iloc[0]} has been counted. If the preseason forecast is of catch "
            "and escapement together, the update mixes the two."
        )
    if len(years := season.read("cut_short", most=UNFINISHED)["year"]):
        season.note(
            f"Counts ended while fish were still arriving in {year_list(years)}. The update takes "
            "each past season to be complete, so it may be too low."
        )
    if math.isnan(update.lower):
        season.note(f"An interval needs {FEWEST_SEASONS + 1} earlier seasons of daily counts.")
    if start.source:
        note(f"the preseason forecast is from {start.source}.", season)
    return update


def _note_counts(today: Today, day: int) -> None:
    season, sites = today.season, today.sites
    latest = sites["latest"].max()
    if sites.empty:
        season.note("Nothing has been counted yet this season.")
    elif day < today.day:
        season.note(f"The latest count is of {latest:%Y-%m-%d}.")
    note_coverage(season, day)
    for weir in today.weirs[today.weirs["latest"] < latest - pd.Timedelta(days=1)].itertuples():
        season.note(f"The latest count at {weir.site} is of {weir.latest:%Y-%m-%d}.")
    for weir in today.weirs.itertuples():
        if weir.missed > 0 or weir.missed_in_all > 0:
            days = (
                f"{weir.missed:.0f} of its last {max(PACE_DAYS)} days"
                if weir.missed >= weir.missed_in_all
                else f"{counted(int(weir.missed_in_all), 'day')} of this season"
            )
            season.note(
                f"{weir.site} has no count on {days}, so the escapement and the update may be too "
                "low. To estimate those days, run `weirhouse fill`."
            )
        if weir.filled_days:
            season.note(
                f"Of the fish at {weir.site}, {weir.filled:,.0f} are estimates for "
                f"{counted(weir.filled_days, 'day')} with no count."
            )
