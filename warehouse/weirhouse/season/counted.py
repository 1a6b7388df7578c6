"""A season's fish as arrays: its days and lumps, their ages, and the stocks' own samples."""

from __future__ import annotations

from functools import cached_property

import numpy as np
import pandas as pd

from weirhouse.errors import WeirhouseError, choose, nearest
from weirhouse.season.estimate import KINDS, Estimate, Unworkable
from weirhouse.season.parts import Fork, Parts
from weirhouse.season.scope import Season
from weirhouse.stats import Floats

Chosen = dict[int, list[Estimate]]
"""For each fork by its number, the estimates whose mean is its result."""


class Counted:
    """`periods` has a row for each day and lump, with its catch and escapement."""

    def __init__(self, season: Season, parts: Parts, periods: pd.DataFrame) -> None:
        self.season, self.parts, self.periods = season, parts, periods
        self.fish: Floats = periods[list(KINDS)].fillna(0.0).to_numpy(float)
        spelt = {name.casefold(): name for name in parts.names}
        self._belongs_to = {}
        for place, stock in enumerate(periods["stock"] if parts.forks else []):
            if pd.notna(stock):
                if stock.casefold() not in spelt:
                    raise WeirhouseError(
                        f'A lump belongs to "{stock}", which the plan does not have. '
                        + nearest(stock, parts.names)
                    )
                self._belongs_to[place] = spelt[stock.casefold()]

    def of(self, part: str, chosen: Chosen) -> Floats:
        """A part's catch and escapement in each period."""
        fish = self.fish
        for fork, is_second in self.parts.path(part):
            shares = np.mean([self._shares(fork, one) for one in chosen[fork.number]], axis=0)
            fish = fish * (shares if is_second else 1 - shares)
        return fish

    def _shares(self, fork: Fork, estimate: Estimate) -> Floats:
        first, last = (self.periods[end].to_numpy(float) for end in ("first_day", "last_day"))
        shares = estimate.shares(first)
        for place in np.flatnonzero(last > first):
            shares[place] = estimate.shares(np.arange(first[place], last[place] + 1)).mean(axis=0)
        for lump, part in self._belongs_to.items():
            for step, is_second in self.parts.path(part):
                if step.number == fork.number:
                    shares[lump] = is_second
        return shares

    def divisible(self, fork: Fork, chosen: Chosen) -> tuple[Floats, Floats]:
        """The parent's catch and escapement that a method may divide, and what lumps have already
        given to the second part.
        """
        parent = self.of(fork.parent, chosen)
        none, whole = (
            (parent * self._shares(fork, Estimate("polynomial", "", c0=c, first_day=0))).sum(axis=0)
            for c in (0.0, 1.0)
        )
        return whole - none, none

    @cached_property
    def ages(self) -> pd.DataFrame:
        """Each period's age proportions. A season with no samples is all of the age ""."""
        rows = self.season.read("period_ages")
        if rows.empty:
            return pd.DataFrame({"": np.ones(len(self.periods))})
        keys = ["lump_site", "first_date"]
        wide = rows.pivot(index=keys, columns="age", values="proportion")
        return wide.loc[pd.MultiIndex.from_frame(self.periods[keys])].reset_index(drop=True)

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
