"""Stores a reconstruction's parameters and results, for the views to apply."""

from __future__ import annotations

from dataclasses import fields
from importlib.metadata import version
from typing import Any

import pandas as pd

from weirhouse.errors import choose
from weirhouse.plan.plan import Plan
from weirhouse.season.counted import Counted
from weirhouse.season.reconstruction.stock_ages import StockAges
from weirhouse.season.splits.splitting import Worked
from weirhouse.store import insert, next_id

Rows = list[dict[str, Any]]


def record(
    counted: Counted, plan: Plan, worked: list[Worked], ages: list[StockAges], batch_id: int
) -> None:
    season, parts = counted.season, counted.parts
    tables: dict[str, Rows] = {
        "reconstruction": [
            {
                "batch_id": batch_id,
                "fishery": season.fishery,
                "species": season.species,
                "year": season.year,
                "whole": parts.whole,
                "plan": plan.name,
                "plan_json": plan.model_dump_json(),
                "fingerprint": season.read("fingerprint").iat[0, 0],
                "weirhouse_version": version("weirhouse"),
            }
        ],
        "run_split": [
            {"split": f.number, "parent": f.parent, "first_part": f.first, "second_part": f.second}
            for f in parts.forks
        ],
        "reconstruction_group": [
            {"level": level, "name": name, "position": position, "stock": stock}
            for position, (level, name, stocks) in enumerate(parts.groups(), start=1)
            for stock in stocks
        ],
        "reconstruction_age": [row for result in ages for row in _age_rows(result)],
        "reconstruction_counter": _counter_rows(counted),
        "reconstruction_note": [
            {"position": position, "note": note} for position, note in enumerate(season.notes, 1)
        ],
    }
    for position, one in enumerate(worked, start=1):
        for table, rows in {
            "split_method": [_method_row(one, position)],
            **one.estimate.details,
        }.items():
            key = {"split": one.fork.number, "method": one.method.title}
            tables.setdefault(table, []).extend({**key, **row} for row in rows)
    number = next_id(season.connection, "reconstruction", "reconstruction_id")
    for table, rows in tables.items():
        insert(season.connection, table, pd.DataFrame(rows).assign(reconstruction_id=number))


def _method_row(one: Worked, position: int) -> dict[str, Any]:
    names = (field.name for field in fields(one.estimate) if field.name != "details")
    return {
        "position": position,
        "name": one.method.name,
        "weight": one.weight,
        "reason": one.method.reason,
        **{name: getattr(one.estimate, name) for name in names},
    }


def _age_rows(result: StockAges) -> Rows:
    return [
        {
            "method": result.method,
            "is_used": result.is_used,
            "stock": stock,
            "age": age,
            "fish": fish,
            "uncapped": result.uncapped.at[age, stock],
        }
        for stock in result.fish
        for age, fish in result.fish[stock].items()
    ]


def _counter_rows(counted: Counted) -> Rows:
    counters = counted.parts.plan.counter
    sites = counted.season.read("second_counters")["site"] if counters else []
    what = f'site of kind "other" with counts in {counted.season.year} called'
    return [
        {
            "site": choose(what, site, sites),
            "counter": counter.name,
            "part": counter.stock if counter.stock and counted.parts.forks else counted.parts.whole,
            "share": counter.share,
            "reason": counter.reason,
        }
        for counter in counters
        for site in counter.sites
    ]
