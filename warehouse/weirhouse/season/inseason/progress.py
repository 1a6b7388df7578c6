"""The season's running totals, day by day, beside those of past seasons and the goal."""

from __future__ import annotations

import pandas as pd

from weirhouse.errors import choose
from weirhouse.season.inseason.today import Today
from weirhouse.season.inseason.totals import Totals

BAND = {"past_lower": 0.1, "past_median": 0.5, "past_upper": 0.9}
SEASONS_IN_BAND = 20
EDGE = 0.002
"""The days shown leave out this part of the usual run at each end, unless it was counted now."""


def progress(today: Today, site: str | None = None) -> pd.DataFrame:
    """A row for each measure and day. The run is a measure only where catch has been counted."""
    season, weirs = today.season, list(today.weirs["site"])
    site = site and choose("escapement site with counts this season called", site, weirs)
    counted_as = {"site": site} if site else {"kind": "escapement"}
    escapement = Totals.read(season, **counted_as)
    whole = escapement if site else Totals.read(season)
    has_catch = not site and len(Totals.read(season, kind="catch").days)
    days = _days(whole, today.day)

    if len(weirs) > 1:
        names = [site] if site else today.whole_names(weirs)
    else:
        names = [*today.whole_names([]), *weirs]
    goal = today.goal(names, days, **counted_as)
    frames = [_measure("run", whole, days)] if has_catch else []
    if len(escapement.days) or not frames:
        rows = _measure("escapement", escapement, days)
        frames.append(rows.assign(goal_lower=goal.lower, goal_upper=goal.upper))
    rows = pd.concat(frames, ignore_index=True).assign(site=site)
    dates = pd.Timestamp(season.year - 1, 12, 31) + pd.to_timedelta(rows["day"], unit="D")
    rows = rows.assign(fishery=season.fishery, species=season.species, year=season.year, date=dates)
    first = ["fishery", "species", "year", "site", "measure", "date", "day", "counted", *BAND]
    return rows.reindex(columns=[*first, "past_seasons", "goal_lower", "goal_upper"])


def _days(totals: Totals, today: int) -> range:
    shares = totals.usual_shares(totals.days)
    now = totals.by(totals.days).iloc[-1]
    usual = totals.days[shares.between(EDGE, 1 - EDGE)]
    first = min([*usual, *totals.days[now.abs() > EDGE * now.max()], today])
    return range(first - 1, max([*usual, today]) + 2)


def _measure(name: str, totals: Totals, days: range) -> pd.DataFrame:
    past, now = totals.past_by(days).tail(SEASONS_IN_BAND), totals.by(days).iloc[-1]
    columns = {
        "measure": name,
        "counted": now.where(now.index <= totals.latest_day),
        **{column: past.quantile(level) for column, level in BAND.items()},
        "past_seasons": past.count(),
    }
    return pd.DataFrame(columns).rename_axis("day").reset_index()
