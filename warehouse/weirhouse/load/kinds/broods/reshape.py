"""Turns one table, by brood year or by return year, into rows of year, age and fish."""

from __future__ import annotations

import numpy as np
import pandas as pd

from weirhouse.findings import Choice
from weirhouse.load.kinds.broods import PARENTS, SPAWNERS, TOTAL
from weirhouse.load.kinds.broods.subtotals import without_total_rows
from weirhouse.load.kinds.broods.years import (
    BROOD,
    RETURN,
    check_years_agree,
    total_ages,
    year_basis,
)
from weirhouse.load.layout.table import PLACE, Table
from weirhouse.load.reading.repeats import summed
from weirhouse.wording import listed, spans

SUSPECT_RATIO = 200
COLUMNS = ["stock", "species", "fishery", "year", "age", "fish", "is_laid_out", *PLACE]
NUMBERS = (BROOD, RETURN, "year", "fish", "spawners")


def refine_brood(rows: pd.DataFrame, table: Table) -> pd.DataFrame:
    if not (table.has("spawners") or (rows["age"] == SPAWNERS).any()):
        table.warn("it has no column of spawners.", *_each_spare(table))
    return _refine(_without_disused_twins(rows, table), table)


def refine_returns(rows: pd.DataFrame, table: Table) -> pd.DataFrame:
    return _refine(rows.assign(spawners=np.nan), table)


def _refine(rows: pd.DataFrame, table: Table) -> pd.DataFrame:
    """A row that `is_laid_out` had a cell waiting for it, whether its fish were known or not."""
    rows = rows.astype({name: float for name in NUMBERS if rows[name].dtype != float})
    rows["total_age"] = total_ages(rows)
    basis = year_basis(rows, table)
    check_years_agree(rows, table)
    rows["year"] = rows[basis]
    if role := table.role(basis):  # A year that is there but unreadable has been reported already.
        has_fish = rows.loc[rows["fish"].notna() | rows["spawners"].notna(), "source_row"]
        is_blank = table.cells(role).where(lambda cell: not cell) & np.isin(table.rows, has_fish)
        table.refuse(table.rows[is_blank], role.column, "the year is blank")
    if table.has("part"):
        rows = _of_parts(rows, table)
    is_parent = rows["age"] == SPAWNERS
    returns = without_total_rows(rows[~is_parent], table.source)
    returns = returns.assign(is_laid_out=basis == BROOD or bool(table.across))
    if basis == BROOD:
        _report_unplaced(returns[returns["total_age"].isna() & (returns["fish"] > 0)], table)
        returns["year"] += returns["total_age"]
    found = returns[COLUMNS]
    if is_parent.any():
        found = pd.concat([found, rows[is_parent].assign(is_laid_out=True)[COLUMNS]])
    if heading := table.role("spawners"):
        parents = rows.drop_duplicates(["source_row", "year"]).assign(
            age=SPAWNERS, fish=rows["spawners"], is_laid_out=True, source_column=heading.column
        )
        if heading.part == PARENTS:
            parents["year"] -= _generation(rows, table)
        alike = ["stock", "species", "year", "fish"]
        is_in_parts = table.across and table.layout.sum_repeats == "all"
        parents = parents[COLUMNS] if is_in_parts else parents[COLUMNS].drop_duplicates(alike)
        found = pd.concat([found, parents], ignore_index=True)
        _check_productivity(rows, table)
    return found[found["year"].notna() & found["age"].notna()].astype({"year": int})


def _without_disused_twins(rows: pd.DataFrame, table: Table) -> pd.DataFrame:
    """A flag tells which of two rows of one year holds. It is no reason to drop a lone row."""
    if not (flag := table.role("use_flag")):
        return rows
    in_use = rows["use_flag"].astype(str).str.lower().isin(["1", "y", "yes", "true", "t"])
    keys = [rows[name] for name in ("stock", "species", BROOD, RETURN, "year", "age")]
    is_twin = ~in_use & in_use.groupby(keys, dropna=False).transform("any")
    if is_twin.any():
        lines = spans((rows.loc[is_twin, "source_row"] + 1).tolist())
        table.warn(f"skipped rows {lines}: each repeats the year of a row that {flag} marks.")
    if not (in_use | is_twin).all():
        table.note(f"rows are loaded whatever {flag} says; a plan can exclude years")
    return rows[~is_twin]


def _each_spare(table: Table) -> list[Choice]:
    spare = [one for one in table.spare if one.parts and one.is_numeric][:3]
    return [Choice(f"{one} holds them", map={"spawners": one.name}) for one in spare]


def _of_parts(rows: pd.DataFrame, table: Table) -> pd.DataFrame:
    """A year's rows of catch and escapement add up, unless it has a row for their total."""
    keys = ["stock", "species", "year", "age"]
    rows = rows[rows["fish"].notna() | rows["spawners"].notna()].dropna(subset=keys)
    by_year = [rows[name] for name in keys[:-1]]
    has_total = (rows["part"] == TOTAL).groupby(by_year).transform("any")
    parts = rows["part"].where(rows["part"] != TOTAL)
    is_short = ~has_total & (parts.groupby(by_year).transform("nunique") < parts.nunique())
    if is_short.any():
        lines = spans((rows.loc[is_short, "source_row"] + 1).tolist())
        table.warn(f"left out rows {lines}, whose years lack a part. If it had no fish, enter 0.")
    table.note(f"each count is the total of its rows of {' and '.join(parts.dropna().unique())}")
    is_part = ~has_total & ~is_short
    return pd.concat([rows[rows["part"] == TOTAL], summed(rows[is_part], keys, ["fish"])])


def _generation(rows: pd.DataFrame, table: Table) -> float:
    """The years between a run and the parents that are listed beside it."""
    ages, heading = rows["total_age"].unique(), table.role("spawners")
    if len(ages) == 1 and ages[0] > 0:
        table.note(f"{heading} spawned {ages[0]:g} years before its row's return")
        return float(ages[0])
    table.problem(
        f"{heading} stands beside return years, so its own years are not known",
        "Load the file as returns, and the spawners from a table by brood year.",
    )
    return 0


def _report_unplaced(rows: pd.DataFrame, table: Table) -> None:
    """Fish of a brood can be dated only by their total age."""
    ages = set(rows["age"].dropna())
    if ages == {""} and table.across:
        table.warn("the unaged fish were not loaded, as their year of return is not known.")
    elif ages and not table.has("age") and not table.has("ocean_age"):
        table.problem(
            "it has no ages, so a brood's year of return is not known",
            "If nearly all return at one age, pass it, as in --set age=4. If columns hold ages,"
            " name each, as in --map 1.3=HEADER. Otherwise load it as recruits, or as spawners.",
        )
    elif ages:
        table.problem(
            f"the total age of {listed(sorted(age or 'unaged fish' for age in ages))} is not known,"
            " and so neither is the year of return",
            "Give each such column its age with --map AGE=HEADER, or pass --ignore.",
        )


def _check_productivity(rows: pd.DataFrame, table: Table) -> None:
    if not table.across:
        return
    lines = rows["source_row"].to_numpy()
    fish = np.bincount(lines, np.nan_to_num(rows["fish"].to_numpy()))[lines]
    spawners = rows["spawners"].to_numpy()
    known = (fish > 0) & (spawners > 0)
    if len(set(lines[known])) >= 5:
        ratio = np.median(fish[known] / spawners[known])
        if max(ratio, 1 / ratio) > SUSPECT_RATIO:
            times = f"{ratio:,.0f}" if ratio > 1 else f"{ratio:.2g}"
            table.warn(
                f"its returns are about {times} times its spawners. One of the two may be in"
                " thousands."
            )
