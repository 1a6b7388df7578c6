"""Three made-up rivers, with every kind of annual data that a method can read."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

from weirhouse.ages import parse_age
from weirhouse.store import Connection, insert

YEARS = np.arange(1980, 2020)
AGE_SHARES = {
    "sockeye": {"1.1": 0.03, "1.2": 0.25, "2.2": 0.2, "1.3": 0.37, "2.3": 0.15},
    "chum": {"3": 0.15, "4": 0.6, "5": 0.25},
    "pink": {"": 1.0},
}


def add_rivers(connection: Connection) -> None:
    """Fill an empty warehouse. The numbers are random, and the same every time."""
    random = np.random.default_rng(1)

    def add(table: str, **columns: Any) -> None:
        insert(connection, table, pd.DataFrame(columns).assign(load_id=1))

    def around(value: Any, log_sd: float) -> Any:
        return value * random.lognormal(0, log_sd, len(YEARS))

    add("fishery", fishery_id=[1], name="Made-up Bay")
    for name, level in (("temperature", 8.0), ("length", 350.0)):
        for month in (0, 6):
            when = {"year": YEARS, "month": month, "known_year": YEARS}
            add("covariate", name=name, stock_id=0, age="", value=around(level, 0.1), **when)
    for stock_id, (species, shares) in enumerate(AGE_SHARES.items(), start=1):
        name = f"{species.capitalize()} River"
        add("stock", stock_id=[stock_id], name=name, species=species, fishery_id=1)
        spawners = around(150_000, 0.5).round()
        recruits = around(spawners * np.exp(1.8 - 2e-6 * spawners), 0.4)
        brood = {"stock_id": stock_id, "brood_year": YEARS}
        season = {"stock_id": stock_id, "year": YEARS}
        add("brood_year", **brood, spawners=spawners)
        add("fecundity", **season, age="", females=30, eggs=around(3000, 0.05))
        add("sampled_female_share", **brood, age="", female_share=around(0.5, 0.05), age_share=1)
        for freshwater_age in (1, 2) if species == "sockeye" else ():
            smolts = around(recruits * 5, 0.3).round()
            add("smolt_count", **brood, freshwater_age=freshwater_age, smolts=smolts)
        for label, share in shares.items():
            age = parse_age(label)
            fish, years = around(recruits * share, 0.2).round(), YEARS + (age.total or 2)
            is_back = years <= YEARS[-1]
            run = {"stock_id": stock_id, "return_year": years[is_back], "age": label}
            add("stock_return", **run, fish=fish[is_back])
            add("issued_forecast", **run, issuer="Agency", fish=around(fish, 0.3)[is_back])
            if age.ocean and (immature := age.younger(1)):
                at_sea = {"stock_id": stock_id, "year": years - 1, "age": immature.label}
                add("station_catch", **at_sea, station="A", fish=around(fish / 1e3, 0.3), effort=1)
