"""Tries each method once on a stock, to learn which its data allow."""

from __future__ import annotations

import pandas as pd

from weirhouse.forecast.hosting.host import Host, Use
from weirhouse.forecast.hosting.registry import Registry
from weirhouse.plan.forecast import MethodChoice
from weirhouse.plan.plan import Plan
from weirhouse.store import Connection
from weirhouse.store.tree import Stock, Tree

MOST_STOCKS = 3


def usable_methods(
    connection: Connection, registry: Registry, tree: Tree, year: int
) -> pd.DataFrame:
    """A method is usable if, with its default settings, it forecasts some age of some stock."""
    uses = {
        name: Use.of(MethodChoice(name=name), registry)
        for name, method in registry.methods.items()
        if not any(field.is_required() for field in method.model_fields.values())
    }
    stocks = tree.leaves[:MOST_STOCKS]
    host = Host(connection, Plan(), Tree(stocks), uses.values(), range(year, year + 1))
    rows = [
        (name, method.title or name, _obstacle(host, uses[name], stocks, year))
        if name in uses
        else (name, method.title or name, "it needs settings, which a plan can give")
        for name, method in sorted(registry.methods.items())
    ]
    return pd.DataFrame(rows, columns=["method", "title", "obstacle"])


def _obstacle(host: Host, use: Use, stocks: list[Stock], year: int) -> str | None:
    """Why the first stock's largest age has no forecast, if nothing has one."""
    reasons = []
    for stock in stocks:
        past = host.histories[stock].before(year)
        sizes = dict(zip(past.ages, past.shares, strict=True))
        ages: list[str | None] = [*sorted(past.current_ages, key=lambda age: -sizes[age])]
        for age in ages if ages and use.method.by_age else [None]:
            if (outcome := host.call(use, host.known(use, stock, age, year))).forecast:
                return None
            reasons.append(outcome.reason)
    return reasons[0]
