"""Makes a forecast method of a `.sql` file, for analysts who write no Python."""

from __future__ import annotations

import math
import re
from pathlib import Path
from typing import Any

import numpy as np
from sqlglot import exp

from weirhouse.errors import nearest
from weirhouse.files import read_text
from weirhouse.forecast.hosting import query_check
from weirhouse.forecast.hosting.known import Known
from weirhouse.forecast.hosting.method import Decline, Forecast, Method
from weirhouse.forecast.hosting.table import BadRead, Table
from weirhouse.stats.distributions import Distribution, LogNormal, Normal
from weirhouse.store.schema import checksum, heading_lines
from weirhouse.store.views import sources_of

REQUIRED = ("stock", "species", "point")
KEY = re.compile(r"(equation|reference|family|joins_auto):\s*(.*)", re.IGNORECASE)


class SqlMethod(Method):
    """Takes its forecast from the row that its query gives for the stock and age."""

    def forecast(self, known: Known) -> Forecast:
        rows = known.table("forecast")
        if "age" in rows:
            rows = rows.take(np.array([_age(age) == known.age for age in rows["age"]], dtype=bool))
        if len(rows) > 1:
            raise ValueError(f"its query gave {len(rows)} rows for one stock and age, not one")
        point = _number(rows, "point") if len(rows) else math.nan
        if math.isnan(point):
            raise Decline("its query gave no forecast")
        warnings = (
            [str(rows["warning"][0])] if "warning" in rows and _is_text(rows["warning"][0]) else []
        )
        if known.usable.sum() < len(known.years) - 1:
            warnings.append("a SQL method does not apply the plan's excluded years")
        return Forecast(point, _distribution(rows, point), warnings=warnings)


def sql_method(path: Path) -> type[Method]:
    """The method in this file. Its name is the file's, and its opening comment describes it."""
    source = read_text(path).lstrip()
    tree = query_check.parse(source)
    _require_contract(tree)
    lines = heading_lines(source)
    keys: dict[str, Any] = {m[1].lower(): m[2] for m in map(KEY.fullmatch, lines) if m}
    if "joins_auto" in keys:
        if keys["joins_auto"].lower() not in ("true", "false"):
            raise BadRead("joins_auto must be true or false")
        keys["joins_auto"] = keys["joins_auto"].lower() == "true"
    title, *description = [line for line in lines if line and not KEY.fullmatch(line)] or [""]
    attributes = {
        **keys,
        "__module__": __name__,
        "name": path.stem,
        "title": title.rstrip("."),
        "description": _as_markdown(
            " ".join(description) or f"The forecast is the result of the query {path.name}."
        ),
        "version": checksum(source)[:8],
        "by_age": "age" in map(str.lower, tree.named_selects),
        "reads": {"forecast": source},
    }
    return type(path.stem, (SqlMethod,), attributes)


def _require_contract(tree: exp.Query) -> None:
    """Without `stock` and `species`, a figure pooled over all stocks would pass for each one's."""
    for name in sources_of(tree):
        if not query_check.is_readable(name):
            hint = nearest(name, query_check.readable_views())
            raise BadRead(f'a method cannot read "{name}". {hint}')
    columns = [name.lower() for name in tree.named_selects]
    if lacking := [name for name in REQUIRED if name not in columns]:
        raise BadRead(f"its last select must name the column {' and '.join(lacking)}")
    for parameter in tree.find_all(exp.Placeholder):
        if parameter.name != "year":
            raise BadRead(
                "$year is its only parameter; give a row for each stock with `group by stock`"
            )


def _as_markdown(text: str) -> str:
    """A comment is plain text, in which `$year` is not the start of an equation."""
    return re.sub(r"([\\`*_$<>\[\]#|~^@&])", r"\\\1", text)


def _is_text(value: object) -> bool:
    return isinstance(value, str) and bool(value)


def _age(value: Any) -> str | None:
    """A null age is the whole run. An age written as a number, 1.3, is read as its text."""
    return None if value is None or value != value else str(value)


def _number(rows: Table, column: str) -> float:
    value = rows[column][0] if column in rows else None
    return math.nan if value is None else float(value)


def _distribution(rows: Table, point: float) -> Distribution | None:
    sd, log_sd = _number(rows, "sd"), _number(rows, "log_sd")
    if sd < 0 or log_sd < 0:
        raise ValueError("its query gave a negative standard deviation")
    if not math.isnan(log_sd):
        return LogNormal(max(point, 0.0), log_sd)
    return None if math.isnan(sd) else Normal(point, sd)
