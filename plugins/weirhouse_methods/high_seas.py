"""Returns from last year's catches of immature fish at sea (Bristol Bay, 1984)."""

from dataclasses import replace
from typing import Literal

import numpy as np

from weirhouse.plugin import (
    Count,
    Decline,
    Forecast,
    Known,
    Method,
    Relation,
    parse_age,
    regress,
    setting,
)
from weirhouse_methods.references import ADFG_1984


class HighSeas(Method):
    """R[ocean age k, y] = a + b U[ocean age k - 1, y - 1]"""

    name = "high_seas"
    title = "High-seas catch per effort"
    description = """The return $R$ of fish with $k$ winters at sea is regressed on the catch per
        effort $U$ of immature fish with one winter fewer in the year before, averaged over the
        stations fished. It is split between freshwater ages as that catch was or, if those were
        not read, as past returns were."""
    equation = r"R_{k,y} = a + b\, U_{k-1,\,y-1} + \varepsilon"
    reference = ADFG_1984
    family = "high_seas"
    reads = {"index": "select * from station_index", "ages": "select * from station_age_share"}

    mean: Literal["arithmetic", "geometric"] = setting("arithmetic", "The mean over stations")
    min_years: Count = setting(5, "Fewest years to fit", ge=3)

    def forecast(self, known: Known) -> Forecast:
        age = parse_age(known.age or "")
        if not age.ocean:
            raise Decline("it needs returns by ocean age")
        rows = known.table("index").where(ocean_age=age.ocean - 1)
        means, warnings = rows[f"{self.mean}_mean"], []
        if np.isnan(means.astype(float)).any():
            means = rows["shifted_geometric_mean"]
            warnings = ["some stations caught none, so the geometric means are of 1 + the catch"]
        index, returns = known.by_year(rows["year"], means, lag=1), known.returns(f"x.{age.ocean}")
        terms = {"last year's catch per effort": index}
        model = regress(known, returns, terms, min_years=self.min_years)
        share = 1.0
        if age.freshwater is not None:
            aged = known.table("ages").where(year=known.year - 1, ocean_age=age.ocean - 1)
            if np.nansum(aged["share"].astype(float)):
                share = float(aged.where(freshwater_age=age.freshwater)["share"].sum())
            else:
                years = model.used & (returns > 0)
                share = float(np.mean(np.nan_to_num(known.response())[years] / returns[years]))
        relation = Relation(
            "Catch per effort", "Return", index, returns, model.used, index[known.now], model.line
        )
        return replace(
            model.linear(times=share),
            relation=relation,
            warnings=[*model.warnings, *warnings],
            statistics={"catch_per_effort": index[known.now], "freshwater_share": share},
        )


METHODS = [HighSeas]
