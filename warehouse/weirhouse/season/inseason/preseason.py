"""Finds the preseason forecasts that are of the same fish as a fishery's counts."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import pandas as pd

from weirhouse.season.inseason.today import Today
from weirhouse.season.scope import Season
from weirhouse.wording import listed_in_prose

Auto = Callable[[str, pd.Series, int], pd.Series]
"""From a species, its runs by year and a last year, to a forecast of each year."""
SAME_FISH = 4 / 3
"""Stocks whose runs are usually further than this factor from the counts are of other fish."""
FEWEST_COMPARED, MOST_COMPARED = 3, 10
RUNS_IN_MEAN = 3


@dataclass(frozen=True)
class Preseason:
    forecasts: pd.Series  # By year.
    source: str  # Of this year's, to follow "from".
    is_unchecked: bool  # Whether it might be of other fish than those counted.


def from_totals(season: Season, runs: pd.Series, auto: Auto) -> Preseason:
    """A year that auto cannot forecast, as after a long gap, takes the mean of the last runs."""
    if runs.empty:
        return Preseason(runs, "", False)
    made = auto(season.species, runs, season.year).loc[lambda fish: fish > 0]
    means = runs.reindex([*runs.index, season.year]).shift().rolling(RUNS_IN_MEAN, 1).mean()
    source = "auto on" if season.year in made else "the mean of the last few"
    return Preseason(made.combine_first(means.dropna()), f"{source} past seasons' totals", False)


def find_preseason(today: Today, runs: pd.Series, given: float | None, auto: Auto) -> Preseason:
    """`runs` are the past seasons' totals. They forecast any year that has no stored forecast.

    With no past seasons of daily counts, the brood table's runs stand in for them.
    """
    season = today.season
    stocks, forecasts, stored = _stored(today)
    recorded = season.read("past_runs", stocks=stocks).set_index("year")["run"]
    ratios = (recorded / runs).dropna().tail(MOST_COMPARED)
    is_checked = len(ratios) >= FEWEST_COMPARED
    why = f"it is not of all the fish that {season.fishery} counts"
    if is_checked and not 1 / SAME_FISH <= ratios.median() <= SAME_FISH:
        forecasts = forecasts.iloc[:0]
        why = f"its past runs were {ratios.median():.2g} times the fish counted here"
    if given:
        forecasts[season.year] = given

    own = Preseason(forecasts, "", False)
    if not {*runs.index[1:], season.year} <= set(forecasts.index):
        own = from_totals(season, runs if len(runs) else recorded[recorded > 0], auto)
    together = forecasts.combine_first(own.forecasts)
    if given:
        return Preseason(together, "", True)
    if season.year in forecasts:
        sources = listed_in_prose(stored["source"][stored["stock"].isin(stocks)].unique())
        return Preseason(together, f"{sources}, for {listed_in_prose(stocks)}", not is_checked)
    if len(stored):
        season.note(
            f"The forecast of {listed_in_prose(sorted(stored['stock']))} is not used: {why}. To "
            "start from a forecast of these fish, give it as --preseason."
        )
    return Preseason(together, own.source, runs.empty)


def _stored(today: Today) -> tuple[list[str], pd.Series, pd.DataFrame]:
    """The stocks that make up the run, their summed forecasts by year, and this year's forecasts
    of all related stocks. The first choice with a forecast of this year wins, else of any year.
    """
    season, (choices, related) = today.season, _choices(today)
    stored = season.read("preseason", stocks=related)
    points = stored.pivot(index="year", columns="stock", values="point").reindex(columns=related)
    sums = [(stocks, points[stocks].dropna().sum(axis=1)) for stocks in choices]
    stocks, forecasts = max(
        sums,
        key=lambda each: (season.year in each[1], len(each[1]) > 0),
        default=([], pd.Series(dtype=float)),
    )
    return stocks, forecasts, stored[stored["year"] == season.year]


def _choices(today: Today) -> tuple[list[list[str]], list[str]]:
    """Sets of stocks that may add up to the fish counted, best first; and all that are related.

    A stock with the fishery's name is only one river of it, if another weir has a stock too. Nor
    do only some of the plan's stocks make up the run.
    """
    season, weirs = today.season, list(today.weirs["site"])
    stocks = season.read("species_stocks")
    own, spelt = stocks[stocks["is_own"]], {name.casefold(): name for name in stocks["stock"]}

    def named(*names: str) -> list[str]:
        return [spelt[name.casefold()] for name in names if name.casefold() in spelt]

    namesake, rivers = named(season.fishery), named(*weirs)
    parents = set(stocks["stock"][stocks["is_parent"].fillna(False)])
    is_one_river = len(rivers) > 1 and set(namesake) <= set(rivers) - parents
    choices = [
        named(f"{season.fishery} total"),
        list(own["stock"][own["is_total"]]) if len(own) else namesake,
        list(own["stock"][~own["is_group"]]),
        rivers if len(rivers) == len(weirs) and not parents & set(rivers) else [],
    ]
    related = sorted({*own["stock"], *namesake, *rivers, *choices[0]})
    partial = [[], *([river] for river in rivers if is_one_river)]
    whole = [c for c in choices if c not in partial and not today.is_only_part(c)]
    return whole, related
