"""A season's fish: its days and lumps, their ages, and the stocks' own samples."""

from __future__ import annotations

from functools import cached_property

import numpy as np
import pandas as pd

from weirhouse.errors import WeirhouseError, choose, nearest
from weirhouse.season.estimate import KINDS, Estimate, Unworkable
from weirhouse.season.parts import Fork, Parts
from weirhouse.season.scope import Season
from weirhouse.season.unsaved import Chosen, divide
from weirhouse.stats import Floats

PERIOD = ["lump_site", "first_date"]


class Counted:
    """`periods` has a row for each day and lump, with its catch and escapement."""

    def __init__(self, season: Season, parts: Parts, periods: pd.DataFrame) -> None:
        self.season, self.parts, self.periods = season, parts, periods
        self.fish: Floats = periods[list(KINDS)].fillna(0.0).to_numpy(float)
        self._divided: list[tuple[Chosen, pd.DataFrame]] = []
        known = {name.lower() for name in parts.names}
        for stock in periods["stock"].dropna() if parts.forks else []:
            if stock.lower() not in known:
                raise WeirhouseError(
                    f'A lump belongs to "{stock}", which the plan does not have. '
                    + nearest(stock, parts.names)
                )

    def divided(self, chosen: Chosen) -> pd.DataFrame:
        """Each part's catch and escapement in each period, as in `period_part_run`."""
        for earlier, rows in self._divided:
            if earlier == chosen:
                return rows
        rows = divide(self.season, self.parts, self.periods, chosen)
        self._divided.append((dict(chosen), rows))
        return rows

    def total(self, part: str, chosen: Chosen) -> Floats:
        """A part's catch and escapement over the season."""
        rows = self.divided(chosen)
        return np.array([rows[kind][rows["part"] == part].sum() for kind in KINDS], float)

    def divisible(self, fork: Fork, chosen: Chosen) -> tuple[Floats, Floats]:
        """The parent's catch and escapement that a method may divide, and what lumps have already
        given to the second part.
        """
        ends = (Estimate("constant", "", catch_share=s, escapement_share=s) for s in (0.0, 1.0))
        none, whole = (self.total(fork.second, {**chosen, fork.number: [end]}) for end in ends)
        return whole - none, none

    def daily_shares(self, dates: pd.Index, chosen: Chosen) -> pd.DataFrame:
        """Each part's share of the catch: a row for each date, and a column for each part."""
        days = pd.DataFrame({"lump_site": "", "first_date": dates, "last_date": dates})
        one_fish = days.assign(stock=None, catch=1.0, escapement=1.0)
        rows = divide(self.season, self.parts, one_fish, chosen)
        return rows.pivot(index="first_date", columns="part", values="catch").set_axis(dates)

    @cached_property
    def period_ages(self) -> pd.DataFrame:
        """A row for each period and age. A season with no samples is all of the age ""."""
        rows = self.season.read("period_ages")
        return self.periods[PERIOD].assign(age="", proportion=1.0) if rows.empty else rows

    @cached_property
    def ages(self) -> pd.DataFrame:
        """The same proportions, with a row for each of `periods` and a column for each age."""
        wide = self.period_ages.pivot(index=PERIOD, columns="age", values="proportion")
        return wide.loc[pd.MultiIndex.from_frame(self.periods[PERIOD])].reset_index(drop=True)

    @cached_property
    def sampling_dates(self) -> pd.DataFrame:
        """The run's smoothed ages on each date that it was sampled."""
        return self.season.read("sampling_dates")

    def standard(self, stock: str) -> pd.Series:
        """Fish by age in the stock's own samples: at the plan's sites, or one of its name."""
        rows = self._sampled
        if stock in self.parts.plan.standards:
            what = f"site with aged fish in {self.season.year} called"
            sites = [choose(what, site, rows["site"]) for site in self.parts.plan.standards[stock]]
        else:
            sites = [site for site in rows["site"] if site.casefold() == stock.casefold()]
        if not sites:
            raise Unworkable(f"{stock} has no standard; name its sites in [season.standards]")
        return rows[rows["site"].isin(sites)].groupby("age")["fish"].sum().astype(float)

    @cached_property
    def _sampled(self) -> pd.DataFrame:
        return self.season.read("site_ages")
