"""Leaves out the figures that add up other ages, which would count those fish twice."""

from __future__ import annotations

import pandas as pd

from weirhouse.ages import parse_age
from weirhouse.load.kinds.broods import SPAWNERS, TOTAL
from weirhouse.load.layout.table import Source
from weirhouse.wording import counted, listed

YEAR = ["stock", "species", "year"]


def without_total_rows(rows: pd.DataFrame, source: Source) -> pd.DataFrame:
    """A total beside its ages only checks them. One that stands alone is the unaged run."""
    is_total = rows["age"] == TOTAL
    if not is_total.any():
        return rows
    aged = rows["fish"].mask(is_total).groupby([rows[name] for name in YEAR])
    sums, ages = aged.transform("sum"), aged.transform("count")
    is_check = is_total & (ages > 0)
    differing = rows.assign(sums=sums)[is_check & ((rows["fish"] - sums).abs() > ages)]
    for row in differing.itertuples():
        text = f"the total is {row.fish:,.0f}, and the ages add up to {row.sums:,.0f}."
        source.findings.warn(source.place(row), text)
    if checks := is_check.sum():
        source.findings.note(f"{source.name}: checked, and left out, {counted(checks, 'total')}.")
    return rows[~is_check].replace({"age": {TOTAL: ""}})


def without_subtotals(rows: pd.DataFrame, source: Source) -> pd.DataFrame:
    """Age 5 beside 1.3 and 2.2 is their subtotal if it mostly equals their sum."""
    ages = [age for age in rows["age"].unique() if age != SPAWNERS]
    for coarse in ages:
        if not (finer := [age for age in ages if _is_within(age, coarse)]):
            continue
        parts = rows["fish"].where(rows["age"].isin(finer)).groupby([rows[name] for name in YEAR])
        sums = parts.transform("sum")
        overlaps = (rows["age"] == coarse) & (rows["fish"] > 0) & (sums > 0)
        if not overlaps.any():
            continue
        what = f"age {coarse}" if coarse else "the unaged fish"
        if ((rows["fish"] - sums).abs() <= len(finer) + 0.002 * sums)[overlaps].mean() > 0.5:
            source.findings.note(f"{source.name}: left out {what}, as the sum of {listed(finer)}.")
            rows = rows[~((rows["age"] == coarse) & (parts.transform("count") > 0))]
        elif coarse:
            source.findings.warn(
                source.name,
                f"{what} is loaded beside {listed(finer)}. If it includes them, they are counted"
                " twice: pass --ignore for its column.",
            )
    return rows


def _is_within(label: str, coarse: str) -> bool:
    age, wider = parse_age(label), parse_age(coarse)
    if wider.notation == "unaged":
        return age.notation != "unaged"
    is_alike = age.total == wider.total if wider.notation == "total" else age.ocean == wider.ocean
    return age.notation == "european" != wider.notation and is_alike
