"""Whether a table's years are brood years or return years. A mistake shifts every count."""

from __future__ import annotations

import re
from datetime import date

import pandas as pd

from weirhouse.load.layout.side_tables import is_year_heading
from weirhouse.load.layout.table import Table
from weirhouse.load.layout.vocabulary import RUN_HEADINGS, part_named, plain

BROOD, RETURN = "brood_year", "return_year"
SAID = {
    BROOD: re.compile(r"brood|recruit|\br ?/ ?s\b|per spawner", re.IGNORECASE),
    RETURN: re.compile(r"by (return|run|calendar) year|annual runs?\b", re.IGNORECASE),
}


def year_basis(rows: pd.DataFrame, table: Table, usual: str) -> str:
    """`usual` is what the kind of file implies for a column headed just "Year"."""
    if table.has(BROOD) and table.has(RETURN):
        return _of_both(rows, table)
    if table.has(BROOD) or table.has(RETURN):
        return BROOD if table.has(BROOD) else RETURN
    if usual == BROOD or rows["total_age"].notna().any():
        usual = _question(rows, table, usual)
    table.understood.append(f"the years are taken as {_words(usual)}")
    return usual


def _words(basis: str) -> str:
    return basis.replace("_", " ") + "s"


def _of_both(rows: pd.DataFrame, table: Table) -> str:
    """In a long table the two agree. In a wide one, only one can hold for all the ages."""
    header = table.header
    if not (header.across and header.across.field.name == "age"):
        is_dated = rows["total_age"].notna().all() and rows[BROOD].notna().all()
        return BROOD if is_dated or table.has("spawners") else RETURN
    first, *_, last = [heading.column for heading in header.labels] * 2
    is_each_dated = any(
        first < one.column < last for one in header.headings if is_year_heading(one)
    )
    if not (is_each_dated or rows["total_age"].nunique() == 1 or _staircase(rows, BROOD)):
        table.problem(
            "it has both brood years and return years, and the ages can follow only one",
            "Leave the other out with --ignore HEADER.",
        )
    return BROOD


def _question(rows: pd.DataFrame, table: Table, usual: str) -> str:
    """Refuse where the table speaks for the other kind of year, and warn where it is silent.

    Catch and escapement that make up a row's run settle it, unless the table speaks of broods.
    """
    headers = (heading.last for heading in table.header.headings)
    text = " ".join([*table.titles, table.grid.sheet or "", *headers])
    steps = _staircase(rows, "year")
    said = {basis for basis, words in SAID.items() if words.search(text)}
    has_run = any(plain(one.core[-1]) in RUN_HEADINGS for one in table.header.totals)
    if steps >= 3 or (steps and usual == BROOD and not said):
        said = {BROOD}
    elif _is_catch_plus_escapement(rows, table):
        if BROOD not in said:
            return RETURN
        said = {RETURN}
    elif table.header.shares_of:
        return RETURN
    elif usual == BROOD and (_ends_in_the_future(rows) or (has_run and not said)):
        said = {RETURN}
    heading = table.heading("year") or "Year"
    choice = f'Say which with --map {BROOD}="{heading}" or --map {RETURN}="{heading}".'
    if others := said - {usual}:
        table.problem(f"its years look like {_words(*others)}, but no header says so", choice)
    elif not said and (usual == BROOD or steps):
        table.warn(f"nothing says whether its years are brood or return years. {choice}")
    return usual


def _ends_in_the_future(rows: pd.DataFrame) -> bool:
    """Whether, as broods, most of some row's fish would have returned in years yet to come."""
    is_future = rows["year"] + rows["total_age"] > date.today().year
    by_year = rows["fish"].where(is_future, 0).groupby(rows["year"]).sum()
    return bool((by_year > 0.5 * rows["fish"].groupby(rows["year"]).sum()).any())


def _staircase(rows: pd.DataFrame, year: str) -> int:
    """In a brood table each older age ends a row sooner. The number of such steps, or 0."""
    seen = rows[(rows["stock"] == rows["stock"].iloc[0]) & (rows["fish"] > 0)]
    by_age = seen.groupby("total_age")
    fish, last = by_age["fish"].sum(), by_age[year].max()
    main = last[fish > 0.02 * fish.sum()]
    cut_short = main[main < rows[year].max()]
    ends, lasting = set(cut_short + cut_short.index), main.drop(cut_short.index)
    is_staircase = len(main) > 1 and len(ends) == 1 and (lasting + lasting.index <= min(ends)).all()
    return len(cut_short) + (len(lasting) > 0) if is_staircase else 0


def _is_catch_plus_escapement(rows: pd.DataFrame, table: Table) -> bool:
    """Only by return year do the ages add up to the same row's catch plus escapement."""
    if any(part_named(part.name) == "catch" for part in table.header.parts):
        return True
    if not table.has("catch"):
        return False
    catch = pd.to_numeric(rows["catch"].astype(str).str.replace(",", ""), errors="coerce")
    run = rows["fish"].groupby(rows["source_row"]).transform("sum")
    gaps = ((catch + rows["spawners"]) / run - 1).abs().dropna()
    return len(gaps) > 0 and (gaps < 0.02).mean() > 0.7


def check_years_agree(rows: pd.DataFrame, table: Table) -> None:
    second = RETURN if table.has(RETURN) else "year"
    if table.has(BROOD) and table.has(second) and not table.header.across:
        gaps = rows[second] - rows[BROOD]
        if second == RETURN or gaps.any():
            table.source.refuse(
                rows.assign(gap=gaps)[(gaps - rows["total_age"]).abs() > 0],
                "age {age} returns after {total_age:g} years, but its years are {gap:g} apart",
                "If the ages are in another notation, name it with --ages.",
            )
