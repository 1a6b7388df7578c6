"""Turns a table of returns, by brood year or by return year, into counts by return year."""

from __future__ import annotations

import re

import pandas as pd

from weirhouse.ages import parse_age
from weirhouse.load.findings import listed, spans
from weirhouse.load.table import PLACE, Table

SPAWNERS, TOTAL = "spawners", "total"
"""What `age` holds in the rows that are not returns of one age."""

PINK_AGE = 2
BY_BROOD = re.compile(r"brood|recruit|\br ?/ ?s\b|per spawner", re.IGNORECASE)
BY_RETURN = re.compile(r"by (return|run|calendar) year|annual runs?\b", re.IGNORECASE)
COLUMNS = ["stock", "species", "fishery", "year", "age", "fish", "is_laid_out", *PLACE]


def refine_brood(rows: pd.DataFrame, table: Table) -> pd.DataFrame:
    if table.has("use_flag"):
        rows = _without_disused_twins(rows, table)
    return _refine(rows, table, "brood_year")


def _without_disused_twins(rows: pd.DataFrame, table: Table) -> pd.DataFrame:
    """A flag tells which of two rows of one year holds. It is no reason to drop a lone row."""
    heading = table.header.columns.get("use_flag")
    in_use = rows["use_flag"].astype(str).str.lower().isin(["1", "y", "yes", "true", "t"])
    keys = [rows[name] for name in ("stock", "species", "brood_year", "return_year", "year", "age")]
    is_twin = ~in_use & in_use.groupby(keys, dropna=False).transform("any")
    if is_twin.any():
        lines = spans((rows.loc[is_twin, "source_row"] + 1).tolist())
        table.warn(
            f"skipped rows {lines}: each repeats the year of a row that {heading} marks for use."
        )
    if not (in_use | is_twin).all():
        table.understood.append(
            f"rows are loaded whatever {heading} says; a plan can exclude years"
        )
    return rows[~is_twin]


def refine_returns(rows: pd.DataFrame, table: Table) -> pd.DataFrame:
    return _refine(rows, table, "return_year")


def _refine(rows: pd.DataFrame, table: Table, usual: str) -> pd.DataFrame:
    """Rows of `year`, `age` and `fish`. Those `is_laid_out` had a cell whether known or not."""
    rows = rows.astype(dict.fromkeys(("brood_year", "return_year", "year", "fish"), float))
    rows["total_age"] = _total_ages(rows)
    basis = _basis(rows, table, usual)
    given = rows[basis if table.has(basis) else "year"]
    table.source.refuse(
        rows[given.isna() & rows["fish"].notna() & _is_blank(rows, table, basis)],
        "the year is blank",
    )
    _check_years_agree(rows, table)
    lag = rows["total_age"] if basis == "brood_year" else 0
    returns = rows.assign(
        year=given + lag, is_laid_out=basis == "brood_year" or bool(table.header.across)
    )
    _report_unplaced(returns[given.notna() & returns["year"].isna() & (rows["fish"] > 0)], table)
    parts = [returns]
    if table.has("spawners") and "spawners" in rows:
        parents = rows.assign(
            year=given,
            age=SPAWNERS,
            fish=rows["spawners"].astype(float),
            is_laid_out=True,
            source_column=table.header.columns["spawners"].column
            if table.heading("spawners")
            else -1,
        )
        parts.append(parents.drop_duplicates(["stock", "species", "year", "fish"]))
        _check_productivity(rows, table)
    elif "spawners" in rows:
        table.warn(
            "it has no column of spawners. If it has one after all, pass --map spawners=HEADER."
        )
    found = pd.concat([part[COLUMNS] for part in parts], ignore_index=True)
    return found.dropna(subset=["year", "age"]).astype({"year": int})


def _is_blank(rows: pd.DataFrame, table: Table, basis: str) -> pd.Series:
    """A year that was there but unreadable has been reported already."""
    heading = table.header.columns.get(basis) or table.header.columns.get("year")
    if heading is None or not table.source.findings.problems:
        return pd.Series(True, rows.index)
    return rows["source_row"].map(lambda row: not table.grid.cell(row, heading.column))


def _total_ages(rows: pd.DataFrame) -> pd.Series:
    ages = rows["age"].dropna().unique()
    totals = rows["age"].map({age: parse_age(age).total for age in ages if age != TOTAL})
    is_unaged_pink = (rows["species"] == "pink") & rows["age"].isin(["", TOTAL])
    return totals.astype(float).mask(is_unaged_pink, PINK_AGE)


def _basis(rows: pd.DataFrame, table: Table, usual: str) -> str:
    """Whether each row's year is that of the brood or of the return."""
    header = table.header
    if table.has("brood_year") and table.has("return_year"):
        is_wide = header.across is not None and header.across.field.name == "age"
        return (
            "brood_year"
            if is_wide or table.has("spawners") or rows["total_age"].notna().all()
            else "return_year"
        )
    if table.has("brood_year") or table.has("return_year"):
        return "brood_year" if table.has("brood_year") else "return_year"
    words = " ".join(
        [*table.titles, table.grid.sheet or "", *(one.last for one in header.headings)]
    )
    steps = _staircase(rows)
    says_brood, says_return = steps >= 3 or BY_BROOD.search(words), BY_RETURN.search(words)
    heading = table.heading("year") or "Year"
    choice = f'Say which with --map brood_year="{heading}" or --map return_year="{heading}".'
    other = "return_year" if usual == "brood_year" else "brood_year"
    says_usual, says_other = (says_brood, says_return)[:: 1 if usual == "brood_year" else -1]
    if (says_other and not (says_usual and steps)) or (
        usual == "brood_year" and _catch_adds_up(rows)
    ):
        if table.has("age") or table.has("ocean_age") or usual == "brood_year":
            table.problem(
                f"its years look like {other.replace('_', ' ')}s, but no header says so", choice
            )
    elif (
        not says_usual and (usual == "brood_year" or steps) and steps < 2 + (usual != "brood_year")
    ):
        table.warn(f"nothing says whether its years are brood or return years. {choice}")
    table.understood.append(f"the years are taken as {usual.replace('_', ' ')}s")
    return usual


def _staircase(rows: pd.DataFrame) -> int:
    """In a brood table each older age ends a row sooner. The number of such steps, or 0."""
    rows = rows[rows["stock"] == rows["stock"].iloc[0]]
    seen = (
        rows[rows["fish"] > 0].groupby("total_age").agg(fish=("fish", "sum"), last=("year", "max"))
    )
    main = seen[seen["fish"] > 0.02 * seen["fish"].sum()]
    return len(main) if len(main) > 1 and (main["last"] + main.index).nunique() == 1 else 0


def _catch_adds_up(rows: pd.DataFrame) -> bool:
    """Only by return year do the ages add up to the same row's catch plus escapement."""
    catch = pd.to_numeric(rows["catch"].astype(str).str.replace(",", ""), errors="coerce")
    lines = (
        rows.assign(catch=catch)
        .groupby("source_row")
        .agg(run=("fish", "sum"), catch=("catch", "first"), spawners=("spawners", "first"))
    )
    gaps = (
        ((lines["catch"].astype(float) + lines["spawners"].astype(float)) / lines["run"] - 1)
        .abs()
        .dropna()
    )
    return len(gaps) > 0 and (gaps < 0.02).mean() > 0.7


def _check_years_agree(rows: pd.DataFrame, table: Table) -> None:
    second = "return_year" if table.has("return_year") else "year"
    if table.has("brood_year") and table.has(second) and not table.header.across:
        gaps = rows[second] - rows["brood_year"]
        wrong = rows.assign(gap=gaps)[(gaps - rows["total_age"]).abs() > 0]
        if second == "return_year" or gaps.any():
            table.source.refuse(
                wrong,
                "age {age} returns after {total_age:g} years, but this row's years are {gap:g} apart",
                "If the ages are in another notation, name it with --ages.",
            )


def _report_unplaced(rows: pd.DataFrame, table: Table) -> None:
    """Fish of a brood can be dated only by their total age."""
    ages = set(rows["age"].dropna()) - {TOTAL}
    if ages == {""} and table.header.across:
        table.warn("the unaged fish were not loaded, as their year of return is not known.")
    elif "" in ages and not table.has("age") and not table.has("ocean_age"):
        table.problem(
            "it has no ages, so a brood's year of return is not known",
            "Name a column's age with --map AGE=HEADER, or load the file as spawners.",
        )
    elif ages:
        table.problem(
            f"the total age of {listed(sorted(age or 'unaged fish' for age in ages))} is not known,"
            " and so neither is the year of return",
            "Give each such column its age with --map AGE=HEADER.",
        )


def _check_productivity(rows: pd.DataFrame, table: Table) -> None:
    by_year = rows.groupby("source_row").agg(fish=("fish", "sum"), spawners=("spawners", "first"))
    ratios = (by_year["fish"] / by_year["spawners"].astype(float)).dropna()
    ratios = ratios[(ratios > 0) & (ratios < float("inf"))]
    if table.header.across and len(ratios) >= 5 and not 1 / 200 < ratios.median() < 200:
        table.warn(
            f"its returns are about {ratios.median():,.3g} times its spawners. One of the two may"
            " be in thousands."
        )
