"""What changed between two runs: inputs, settings and results."""

from __future__ import annotations

import json
from collections.abc import Iterator
from typing import Any

import pandas as pd

from weirhouse.errors import WeirhouseError
from weirhouse.store import Connection, records
from weirhouse.store.named import named_query

COLUMNS = ["part", "stock", "species", "item", "before", "after", "percent_change"]


def compare_runs(connection: Connection, first: int, second: int) -> pd.DataFrame:
    """A row for each difference. `before` and `after` are text, because settings are."""
    old, new = _settings(connection, first), _settings(connection, second)
    settings = [
        {"part": "setting", "item": name, "before": old.get(name), "after": new.get(name)}
        for name in dict.fromkeys([*old, *new])
        if old.get(name) != new.get(name)
    ]
    inputs, results = (
        [
            {"part": part, **row, **_figures(row["before"], row["after"])}
            for row in records(connection, named_query(query), {"first": first, "second": second})
        ]
        for part, query in (("input", "run/changed_inputs"), ("result", "run/changed_results"))
    )
    return pd.DataFrame([*inputs, *settings, *results], columns=COLUMNS)


def _figures(before: float | None, after: float | None) -> dict[str, Any]:
    change = 100 * (after / before - 1) if before and after is not None else None
    shown = [None if value is None else f"{value:.12g}" for value in (before, after)]
    return {"before": shown[0], "after": shown[1], "percent_change": change}


def _settings(connection: Connection, run_id: int) -> dict[str, str]:
    found = records(
        connection,
        "select kind, first_year, last_year, weirhouse_version, plan_json from forecast_run"
        " where run_id = ?",
        [run_id],
    )
    if not found:
        raise WeirhouseError(f"There is no run {run_id}. `weirhouse runs` lists them.")
    run = found[0]
    run["plan"] = json.loads(run.pop("plan_json"))
    run["version of"] = dict(
        connection.execute(
            "select distinct name, version from forecast_method where run_id = ? order by name",
            [run_id],
        ).fetchall()
    )
    return dict(_flattened("", run))


def _flattened(name: str, value: Any) -> Iterator[tuple[str, str]]:
    """Names such as `plan.forecast[2].methods[1].years`, counted from one as a reader would."""
    if isinstance(value, dict):
        for key, inner in value.items():
            joint = " " if name == "version of" else "." if name else ""
            yield from _flattened(f"{name}{joint}{key}", inner)
    elif isinstance(value, list) and any(isinstance(item, dict) for item in value):
        for number, inner in enumerate(value, start=1):
            yield from _flattened(f"{name}[{number}]", inner)
    elif value not in (None, [], ""):
        yield name, value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
