"""Turns one table, by brood year or by return year, into rows of year, age and fish."""

from __future__ import annotations

import re

import numpy as np
import pandas as pd

from weirhouse.ages import OLDEST, parse_age
from weirhouse.load.kinds.broods import SPAWNERS, TOTAL
from weirhouse.load.kinds.broods.subtotals import without_total_rows
from weirhouse.load.kinds.broods.years import BROOD, RETURN, check_years_agree, year_basis
from weirhouse.load.layout.table import PLACE, Table
from weirhouse.species import CYCLES
from weirhouse.wording import listed, spans

SUSPECT_RATIO = 200
COLUMNS = ["stock", "species", "fishery", "year", "age", "fish", "is_laid_out", *PLACE]
NUMBERS = (BROOD, RETURN, "year", "fish", "spawners")


def refine_brood(rows: pd.DataFrame, table: Table) -> pd.DataFrame:
    if not (table.has("spawners") or (rows["age"] == SPAWNERS).any()):
        table.warn("it has no column of spawners. If it does, pass --map spawners=HEADER.")
    return _refine(_without_disused_twins(rows, table), table, BROOD)


def refine_returns(rows: pd.DataFrame, table: Table) -> pd.DataFrame:
    return _refine(rows.assign(spawners=np.nan), table, RETURN)


def _refine(rows: pd.DataFrame, table: Table, usual: str) -> pd.DataFrame:
    """A row that `is_laid_out` had a cell waiting for it, whether its fish were known or not."""
    rows = rows.astype({name: float for name in NUMBERS if rows[name].dtype != float})
    _age_from_years(rows, table)
    rows["total_age"] = _total_ages(rows)
    basis = year_basis(rows, table, usual)
    check_years_agree(rows, table)
    column = basis if table.has(basis) else "year"
    rows["year"] = rows[column]
    _refuse_blank_years(rows, table, column)
    _refuse_one_figure_for_all_ages(rows, table)
    is_parent = rows["age"] == SPAWNERS
    returns = without_total_rows(rows[~is_parent], table.source)
    returns = returns.assign(is_laid_out=basis == BROOD or bool(table.header.across))
    if basis == BROOD:
        _report_unplaced(returns[returns["total_age"].isna() & (returns["fish"] > 0)], table)
        returns["year"] += returns["total_age"]
    found = returns[COLUMNS]
    if is_parent.any():
        found = pd.concat([found, rows[is_parent].assign(is_laid_out=True)[COLUMNS]])
    if heading := table.header.columns.get("spawners"):
        parents = rows.drop_duplicates(["source_row", "year"]).assign(
            age=SPAWNERS, fish=rows["spawners"], is_laid_out=True, source_column=heading.column
        )
        if basis == RETURN and re.search(r"(?i)parent|brood[ _]?(year|esc)", heading.last):
            parents["year"] -= _generation(rows, table)
        parents = parents[COLUMNS].drop_duplicates(["stock", "species", "year", "fish"])
        found = pd.concat([found, parents], ignore_index=True)
        _check_productivity(rows, table)
    return found[found["year"].notna() & found["age"].notna()].astype({"year": int})


def _without_disused_twins(rows: pd.DataFrame, table: Table) -> pd.DataFrame:
    """A flag tells which of two rows of one year holds. It is no reason to drop a lone row."""
    if not (flag := table.header.columns.get("use_flag")):
        return rows
    in_use = rows["use_flag"].astype(str).str.lower().isin(["1", "y", "yes", "true", "t"])
    keys = [rows[name] for name in ("stock", "species", BROOD, RETURN, "year", "age")]
    is_twin = ~in_use & in_use.groupby(keys, dropna=False).transform("any")
    if is_twin.any():
        lines = spans((rows.loc[is_twin, "source_row"] + 1).tolist())
        table.warn(f"skipped rows {lines}: each repeats the year of a row that {flag} marks.")
    if not (in_use | is_twin).all():
        table.understood.append(f"rows are loaded whatever {flag} says; a plan can exclude years")
    return rows[~is_twin]


def _age_from_years(rows: pd.DataFrame, table: Table) -> None:
    """Recruits that are all listed so many years after their spawners are of that age."""
    if table.has("age") or table.has("ocean_age") or not table.has("spawners"):
        return
    gaps = (rows[RETURN] - rows[BROOD]).dropna().unique()
    if len(gaps) == 1 and max(CYCLES.values()) < gaps[0] <= OLDEST:
        rows["age"] = f"{gaps[0]:g}"
        table.warn(f"it has no ages. Going by its years, all are loaded as age {gaps[0]:g}.")


def _generation(rows: pd.DataFrame, table: Table) -> float:
    """The years between a run and the parents that are listed beside it."""
    ages, heading = rows["total_age"].unique(), table.header.columns["spawners"]
    if len(ages) == 1 and ages[0] > 0:
        table.understood.append(f"{heading} spawned {ages[0]:g} years before its row's return")
        return float(ages[0])
    table.problem(
        f"{heading} stands beside return years, so its own years are not known",
        "Load the file as returns, and the spawners from a table by brood year.",
    )
    return 0


def _total_ages(rows: pd.DataFrame) -> pd.Series:
    ages = set(rows["age"].dropna().unique()) - {SPAWNERS, TOTAL}
    totals = rows["age"].map({age: parse_age(age).total for age in ages})
    is_unaged = rows["age"].isin(["", TOTAL])
    return totals.astype(float).mask(is_unaged, rows["species"].map(CYCLES).astype(float))


def _refuse_blank_years(rows: pd.DataFrame, table: Table, name: str) -> None:
    """A year that is there but unreadable has been reported already."""
    yearless = rows["year"].isna() & (rows["fish"].notna() | rows["spawners"].notna())
    if heading := table.header.columns.get(name):
        for row in rows.loc[yearless, "source_row"].unique():
            if heading.is_blank(row):
                place = table.grid.place(row, heading.column)
                table.source.findings.problem(place, "the year is blank")


def _refuse_one_figure_for_all_ages(rows: pd.DataFrame, table: Table) -> None:
    """A long table may repeat the year's whole run beside each age's share of it."""
    heading = table.header.columns.get("fish")
    spare = [one for one in table.header.headings if one not in table.header.used]
    if heading and "fish" not in table.options.map and any(one.is_numeric for one in spare):
        by_year = rows[rows["fish"] > 0].groupby(["stock", "year"])["fish"].agg(["size", "nunique"])
        several = by_year[by_year["size"] > 1]
        if len(several) >= 3 and (several["nunique"] == 1).all():
            hint = "Name the column of each age's fish with --map fish=HEADER."
            table.problem(f"{heading} is the same for every age of a year", hint)


def _report_unplaced(rows: pd.DataFrame, table: Table) -> None:
    """Fish of a brood can be dated only by their total age."""
    ages = set(rows["age"].dropna())
    if ages == {""} and table.header.across:
        table.warn("the unaged fish were not loaded, as their year of return is not known.")
    elif ages and not table.has("age") and not table.has("ocean_age"):
        table.problem(
            "it has no ages, so a brood's year of return is not known",
            "If nearly all return at one age, pass it, as in --set age=4. If columns hold ages,"
            " name each, as in --map 1.3=HEADER. For the spawners alone, load it as spawners.",
        )
    elif ages:
        table.problem(
            f"the total age of {listed(sorted(age or 'unaged fish' for age in ages))} is not known,"
            " and so neither is the year of return",
            "Give each such column its age with --map AGE=HEADER, or pass --ignore.",
        )


def _check_productivity(rows: pd.DataFrame, table: Table) -> None:
    if not table.header.across:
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
