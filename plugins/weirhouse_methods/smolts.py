"""Returns from the smolts that went to sea (Bristol Bay, 1984)."""

from dataclasses import replace
from typing import Any, ClassVar, Literal

import numpy as np
from pydantic import field_validator

from weirhouse.plugin import (
    Age,
    Count,
    Decline,
    Flags,
    Floats,
    Forecast,
    Known,
    Month,
    Table,
    average,
    parse_age,
    regress,
    setting,
)
from weirhouse_methods import return_per_spawner, spawner_return
from weirhouse_methods.assumptions import Assuming, Share, SharesByAge
from weirhouse_methods.brood_base import BroodMethod
from weirhouse_methods.covariate_terms import READS, Covariate
from weirhouse_methods.references import ADFG_1984

BROOD_METHODS = {m.name: m for m in (*spawner_return.METHODS, *return_per_spawner.METHODS)}
MAIN_AGE = 0.05
"""An age with this share of the record must have a count before a brood's total is taken."""


class SmoltMethod(Assuming):
    """Arrays are by the year in which each brood returns at the age being forecast."""

    reference = ADFG_1984
    family = "smolt"
    reads = {"smolts": "select brood_year, freshwater_age, smolts from smolt_run", **READS}

    min_years: Count = setting(3, "Fewest broods to average or fit", ge=1)

    def age(self, known: Known) -> Age:
        age = parse_age(known.age or "")
        if age.notation != "european":
            raise Decline("it needs returns by both freshwater and ocean age")
        return age

    def brood_year(self, known: Known) -> int:
        return known.year - (self.age(known).total or 0)

    def counts(self, known: Known) -> Table:
        rows = known.table("smolts")
        if not len(rows):
            raise Decline("there are no counts of smolts")
        return rows

    def smolts(self, known: Known) -> Floats:
        age, rows = self.age(known), self.counts(known)
        rows = rows.where(freshwater_age=age.freshwater)
        smolts = known.by_year(rows["brood_year"], rows["smolts"], lag=age.total or 0)
        if np.isnan(smolts[known.now]):
            year = self.brood_year(known)
            raise Decline(f"there is no count of the {year} brood's age {age.freshwater} smolts")
        return smolts

    def usable(self, known: Known) -> Flags:
        """The years that may be used, from broods in the same phase of any cycle."""
        is_peak = known.among(year + (known.total_age or 0) for year in self.peak_broods)
        return known.usable & (is_peak == is_peak[known.now])


class SmoltReturnRate(SmoltMethod):
    """R = smolts x mean(R / smolts), or x (a + b temperature)"""

    name = "smolt_return_rate"
    title = "Share of smolts that return"
    description = """The smolts $M$ of the right brood and freshwater age are multiplied by the
        mean share $q$ that has come back at this age. Where a temperature is named, $q$ is instead
        regressed on the temperature of the year in which the smolts left."""
    equation = r"\hat R = M\, q"
    assumable = ("rates",)

    temperature: str | None = setting(None, "The covariate that survival depends on, if any")
    months: tuple[Month, ...] = setting((), "Its months, such as [6]; the whole year if left out")
    rates: SharesByAge = setting({}, 'Assumed shares returning, as in {"1.2" = 0.07}')

    def forecast(self, known: Known) -> Forecast:
        smolts = self.smolts(known)
        count, rates = smolts[known.now], known.response() / smolts
        rates[~self.usable(known)] = np.nan
        if known.age in self.rates:
            forecast = Forecast(count * self.rates[known.age])
        elif self.temperature:
            lag = self.age(known).ocean or 0
            warmth = Covariate(name=self.temperature, months=self.months, lag=lag).values(known)
            model = regress(known, rates, {self.temperature: warmth}, min_years=self.min_years)
            forecast = model.linear(times=count)
        else:
            usable = self.usable(known)
            forecast = average(known, rates, times=count, usable=usable, min_years=self.min_years)
        statistics = {"smolts": count, **({"return_rate": forecast.point / count} if count else {})}
        return replace(forecast, statistics=statistics)


class OceanAgeMethod(SmoltMethod):
    """Predicts the adults from one group of smolts, then takes one ocean age's part of them."""

    assumable: ClassVar[tuple[str, ...]] = ("ocean_shares", "peak_ocean_shares")

    ocean_ages: Literal["mean", "parents"] = setting(
        "mean", "Split by the mean of past broods, or as the parents' run was"
    )
    ocean_shares: SharesByAge = setting({}, "Assumed part of its smolts' adults that each age is")
    peak_ocean_shares: SharesByAge = setting({}, "The same for peak broods")

    def adults(self, known: Known) -> Floats:
        """All returns from the same smolts; NaN until each main ocean age has come back."""
        age = self.age(known)
        alike = [a for a in map(parse_age, known.ages) if a.freshwater == age.freshwater]
        returns = [known.returns(a.label, lag=(age.total or 0) - (a.total or 0)) for a in alike]
        return sum_of_parts(np.reshape(returns, (-1, len(known.years))))

    def ocean_share(self, known: Known) -> float:
        is_peak = self.brood_year(known) in self.peak_broods
        assumed = (self.peak_ocean_shares if is_peak else None) or self.ocean_shares
        if known.age in assumed:
            return assumed[known.age]
        if self.ocean_ages == "parents":
            age = self.age(known)
            parents = known.returns(f"x.{age.ocean}", lag=age.total or 0)[known.now]
            share = parents / known.returns(lag=age.total or 0)[known.now]
            if not np.isfinite(share):
                raise Decline(f"the ages of the run of {self.brood_year(known)} are unknown")
            return float(share)
        return self.mean(known, known.response() / self.adults(known))

    def mean(self, known: Known, values: Floats) -> float:
        return average(known, values, usable=self.usable(known), min_years=self.min_years).point


def sum_of_parts(parts: Floats) -> Floats:
    """The sum of the rows, NaN wherever a row that matters has no value."""
    totals = np.nansum(parts, axis=1)
    main = parts[totals >= MAIN_AGE * totals.sum()]
    lacking = np.isnan(main).any(axis=0) | np.isnan(parts).all(axis=0)
    return np.where(lacking, np.nan, np.nansum(parts, axis=0))


class SmoltSurvival(OceanAgeMethod):
    """R = smolts x marine survival x ocean-age share"""

    name = "smolt_survival"
    title = "Smolts and marine survival"
    description = """The smolts $M$ are multiplied by the mean marine survival $m$ of smolts of
        their age, and by the share $o$ of the survivors that comes back at this ocean age."""
    equation = r"\hat R = M\, m\, o"
    assumable = (*OceanAgeMethod.assumable, "survival")

    survival: dict[int, Share] = setting({}, "Assumed, by freshwater age, as in {1 = 0.08}")

    def forecast(self, known: Known) -> Forecast:
        smolts, freshwater = self.smolts(known), self.age(known).freshwater
        if freshwater in self.survival:
            survival = self.survival[freshwater]
        else:
            survival = self.mean(known, self.adults(known) / smolts)
        count, share = smolts[known.now], self.ocean_share(known)
        statistics = {"smolts": count, "marine_survival": survival, "ocean_share": share}
        return Forecast(count * survival * share, statistics=statistics)


class SmoltBroodSplit(OceanAgeMethod):
    """R = the brood's return x its smolts' freshwater-age share x ocean-age share"""

    name = "smolt_brood_split"
    title = "Brood return split by its smolts' ages"
    description = """The brood's whole return $B$, from its return per spawner, is multiplied by the
        share $f$ of its smolts that were of this freshwater age, and by the share $o$ of their
        adults that comes back at this ocean age."""
    equation = r"\hat R = B\, f\, o"
    assumable = (*OceanAgeMethod.assumable, "freshwater_shares")

    brood: dict[str, Any] = setting({"name": "ricker"}, "A return-per-spawner method, as a table")
    freshwater_shares: dict[int, dict[int, Share]] = setting(
        {}, "Assumed, by brood year and freshwater age, as in {1978 = {2 = 0.42}}"
    )

    @field_validator("brood")
    @classmethod
    def _is_a_brood_method(cls, brood: dict[str, Any]) -> dict[str, Any]:
        brood_method(brood)
        return brood

    def forecast(self, known: Known) -> Forecast:
        freshwater, ocean = self.freshwater_share(known), self.ocean_share(known)
        method = brood_method(self.brood)
        whole = method.recruits(known, method.brood_table(known)).forecast
        statistics = {"brood_return": whole.point, "freshwater_share": freshwater}
        return Forecast(
            whole.point * freshwater * ocean,
            warnings=whole.warnings,
            statistics={**statistics, "ocean_share": ocean},
        )

    def freshwater_share(self, known: Known) -> float:
        age, year = self.age(known), self.brood_year(known)
        if age.freshwater in self.freshwater_shares.get(year, {}):
            return self.freshwater_shares[year][age.freshwater]
        own, table = self.smolts(known), known.table("smolts")
        groups = [table.where(freshwater_age=winters) for winters in set(table["freshwater_age"])]
        parts = [known.by_year(g["brood_year"], g["smolts"], lag=age.total or 0) for g in groups]
        share = own[known.now] / sum_of_parts(np.array(parts))[known.now]
        if not np.isfinite(share):
            raise Decline(f"the {year} brood's smolts have not been counted at every age")
        return float(share)


def brood_method(choice: dict[str, Any]) -> BroodMethod:
    settings = dict(choice)
    if (name := settings.pop("name", None)) not in BROOD_METHODS:
        raise ValueError(f"its name must be one of {', '.join(BROOD_METHODS)}")
    return BROOD_METHODS[name](**settings)


METHODS = [SmoltReturnRate, SmoltSurvival, SmoltBroodSplit]
