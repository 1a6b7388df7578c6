"""Finds stored fits, and tries a range against one."""

from __future__ import annotations

from typing import Any

import pandas as pd

from weirhouse.errors import WeirhouseError, choose
from weirhouse.plan.goals import MOST_FISH
from weirhouse.store import Connection, records
from weirhouse.store.schema import view_sources
from weirhouse.wording import listed

Fit = dict[str, Any]
"""A row of `latest_goal_fit`."""


def leading_fits(connection: Connection, **wanted: str | None) -> list[Fit]:
    """For each stock and line, the newest of the fits whose columns have these values."""
    fits = records(connection, "from latest_goal_fit order by goal_run desc, goal_fit_id")
    if not fits:
        raise WeirhouseError("No goal has been analysed yet. First run: weirhouse goal")
    for column, name in wanted.items():
        if name:
            known = {fit[column] for fit in fits} - {None}
            name = choose(f"goal analysis of the {column}", name, known)
            fits = [fit for fit in fits if fit[column] == name]
    leading = {(fit["stock"], fit["species"], fit["line"]): fit for fit in reversed(fits)}
    return [leading[key] for key in sorted(leading)]


def one_fit(connection: Connection, **wanted: str | None) -> Fit:
    fits = leading_fits(connection, **wanted)
    for column in ("stock", "species", "line"):
        if len(names := sorted({fit[column] for fit in fits})) > 1:
            raise WeirhouseError(f"Choose a {column} with --{column}: {listed(names)}.")
    return fits[0]


def require_range(lower: float, upper: float) -> None:
    if not 0 <= lower <= upper <= MOST_FISH:
        raise WeirhouseError("A range must go from a smaller number of fish to a larger one.")


def chances_of(connection: Connection, fit: Fit, lower: float, upper: float) -> pd.DataFrame:
    """The row that `goal_range` would have for a proposed range, by the views' own SQL."""
    require_range(lower, upper)
    if fit["curve"] is None:
        raise WeirhouseError(
            f"A percentile analysis gives no chances. Fit a curve to {fit['stock']}, or name one "
            "that was fitted with --model."
        )
    views = view_sources()
    query = f"""
        with goal_candidate as (
            select $fit::integer as goal_fit_id, 'proposed' as source, $lower::double as lower,
                $upper::double as upper, null::integer as since
        ),
        goal_draw as (from main.goal_draw where goal_fit_id = $fit),
        goal_spawners as ({views["goal_spawners"]}),
        goal_yield as ({views["goal_yield"]})
        from ({views["goal_range"]})"""
    given = {"fit": fit["goal_fit_id"], "lower": float(lower), "upper": float(upper)}
    return connection.execute(query, given).df()
