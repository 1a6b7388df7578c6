"""What detection makes of a table of returns, once its columns have their roles."""

from __future__ import annotations

import re
from dataclasses import replace

import pandas as pd

from weirhouse.ages import OLDEST
from weirhouse.findings import Choice
from weirhouse.load.detect.arithmetic import agrees
from weirhouse.load.detect.witnesses import counts_left
from weirhouse.load.kinds.broods import PARENTS
from weirhouse.load.kinds.broods.years import BROOD, RETURN, name_the_years
from weirhouse.load.layout.model import IGNORE
from weirhouse.load.layout.table import MOST_ROWS, Table
from weirhouse.load.reading.rows import on_trial
from weirhouse.species import CYCLES


def detect(table: Table) -> Table:
    table = name_the_years(_age_from_years(_fish_of_each_age(table)))
    for role in table.roles("spawners") if not table.has(BROOD) else ():
        if re.search(r"(?i)parent|brood[ _]?(year|esc)", table.under(role).last):
            table = table.assigning([role], part=PARENTS)
    for role in table.roles("stock") if not table.is_given("stock") else ():
        heading = table.under(role)
        if heading.is_numeric and len(table.written("stock")) > max(4, 0.9 * len(table.rows)):
            ways = (
                Choice(f"they are the {n}", map={n: heading.name}) for n in ("spawners", "stock")
            )
            table = table.guessing("open", f"{role} holds numbers, not names", *ways)
    return table


def _fish_of_each_age(table: Table) -> Table:
    """A long table may repeat the year's whole run beside each age's fish, or its share."""
    role = table.role("fish")
    if not role or role.labels or role.is_given or not any(one.is_numeric for one in table.spare):
        return table
    rows = on_trial(replace(table, rows=table.rows[:MOST_ROWS]))
    for year in filter(table.has, (RETURN, "year", BROOD)):
        keys = [rows["stock"].fillna(""), rows[year]]
        sizes = rows["fish"].where(rows["fish"] > 0).groupby(keys).agg(["count", "nunique"])
        several = sizes[sizes["count"] > 1]
        if len(several) < 2 or (several["nunique"] > 1).any():
            continue
        for one, numbers in counts_left(table).items():
            if agrees(
                rows["fish"].to_numpy(),
                pd.Series(numbers).groupby(keys).transform("sum").to_numpy(),
            ):
                table = table.assigning([role], field=IGNORE, evidence="it is the year's total")
                table = table.assigning(
                    [one], field="fish", units=role.units, evidence=f"it adds up to {role}"
                )
                return table.guessing("note", f"{role} is the sum of {one} over each year's ages")
        if len(several) >= 3:
            columns = [*counts_left(table), table.under(role)]
            choices = (
                Choice(f"{one} holds each age's fish", map={"fish": one.name}) for one in columns
            )
            return table.guessing("open", f"{role} is the same for every age of a year", *choices)
    return table


def _age_from_years(table: Table) -> Table:
    """Recruits that are all listed so many years after their spawners are of that age."""
    if (
        table.has("age")
        or table.has("ocean_age")
        or not all(map(table.has, ("spawners", BROOD, RETURN)))
    ):
        return table
    rows = on_trial(table).astype({BROOD: float, RETURN: float})
    gaps = (rows[RETURN] - rows[BROOD]).dropna().unique()
    if len(gaps) != 1 or not max(CYCLES.values()) < gaps[0] <= OLDEST:
        return table
    cause = f"it has no ages. Going by its years, all are loaded as age {gaps[0]:g}"
    return table.guessing("warning", cause, implied={**table.layout.implied, "age": f"{gaps[0]:g}"})
