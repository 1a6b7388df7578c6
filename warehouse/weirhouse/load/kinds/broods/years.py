"""Whether a table's years are brood years or return years. A mistake shifts every count."""

from __future__ import annotations

import re
from datetime import date

import numpy as np
import pandas as pd

from weirhouse.ages import parse_age
from weirhouse.findings import Choice
from weirhouse.load.detect.side_tables import is_year_heading
from weirhouse.load.kinds.broods import SPAWNERS, TOTAL
from weirhouse.load.layout import model
from weirhouse.load.layout.table import Table
from weirhouse.load.layout.vocabulary import RUN_HEADINGS, part_named, plain
from weirhouse.load.reading.rows import on_trial
from weirhouse.species import CYCLES

BROOD, RETURN = "brood_year", "return_year"
SAID = {
    BROOD: re.compile(r"brood|recruit|\br ?/ ?s\b|per spawner", re.IGNORECASE),
    RETURN: re.compile(r"by (return|run|calendar) year|annual runs?\b", re.IGNORECASE),
}


def total_ages(rows: pd.DataFrame) -> pd.Series:
    ages = set(rows["age"].dropna().unique()) - {SPAWNERS, TOTAL}
    totals = rows["age"].map({age: parse_age(age).total for age in ages})
    is_unaged = rows["age"].isin(["", TOTAL])
    return totals.astype(float).mask(is_unaged, rows["species"].map(CYCLES).astype(float))


def year_basis(rows: pd.DataFrame, table: Table) -> str:
    if table.has(BROOD) and table.has(RETURN):
        return _of_both(rows, table)
    return BROOD if table.has(BROOD) else RETURN


def name_the_years(table: Table) -> Table:
    """A column headed just "Year" holds what the kind implies, unless the table says otherwise."""
    if table.has(BROOD) or table.has(RETURN):
        return table
    basis = BROOD if "spawners" in table.kind.columns else RETURN
    rows = on_trial(table).astype({"year": float, "fish": float})
    rows = rows.assign(total_age=total_ages(rows), spawners=rows.get("spawners", np.nan))
    if basis == BROOD or rows["total_age"].notna().any():
        table, basis = _question(rows, table, basis)
    years = {
        r.column: {"labels": {basis if n == "year" else n: v for n, v in r.labels.items()}}
        for r in table.values
    }
    carried = tuple(basis if name == "year" else name for name in table.layout.carried or ())
    table = (
        table.changing(years).assigning(table.roles("year"), field=basis).saying(carried=carried)
    )
    if year := table.given.get("year"):
        table = table.saying(set={**table.layout.set, basis: year})
    return table.guessing("note", f"the years are taken as {_words(basis)}")


def _words(basis: str) -> str:
    return basis.replace("_", " ") + "s"


def _of_both(rows: pd.DataFrame, table: Table) -> str:
    """In a long table the two agree. In a wide one, only one can hold for all the ages."""
    if "age" not in table.across:
        is_dated = rows["total_age"].notna().all() and rows[BROOD].notna().all()
        return BROOD if is_dated or table.has("spawners") else RETURN
    first, last = table.values[0].column, table.values[-1].column
    is_each_dated = any(first < one.column < last for one in table.headings if is_year_heading(one))
    if not (is_each_dated or rows["total_age"].nunique() == 1 or _staircase(rows, BROOD)):
        table.problem(
            "it has both brood years and return years, and the ages can follow only one",
            *(
                Choice(
                    f"they follow the {_words(name)}",
                    ignore=[table.under(role).name for role in table.roles(other)],
                )
                for name, other in ((BROOD, RETURN), (RETURN, BROOD))
            ),
        )
    return BROOD


def _question(rows: pd.DataFrame, table: Table, usual: str) -> tuple[Table, str]:
    """Refuse where the table speaks for the other kind of year, and warn where it is silent.

    Catch and escapement that make up a row's run settle it, unless the table speaks of broods.
    """
    headers = (heading.last for heading in table.headings)
    text = " ".join([*table.titles, table.grid.sheet or "", *headers])
    steps = _staircase(rows, "year")
    said = {basis for basis, words in SAID.items() if words.search(text)}
    has_run = any(
        plain(table.under(one).core[-1]) in RUN_HEADINGS for one in table.roles(model.TOTAL)
    )
    if steps >= 3 or (steps and usual == BROOD and not said):
        said = {BROOD}
    elif _is_catch_plus_escapement(rows, table):
        if BROOD not in said:
            return table, RETURN
        said = {RETURN}
    elif table.roles(model.RUN):
        return table, RETURN
    elif usual == BROOD and (_ends_in_the_future(rows) or (has_run and not said)):
        said = {RETURN}
    name = table.under(role).name if (role := table.role("year")) else None
    choices = [
        Choice(f"they are {_words(one)}", **{"map": {one: name}} if name else {"across": one})
        for one in SAID
    ]
    if others := said - {usual}:
        cause = f"its years look like {_words(*others)}, but no header says so"
        return table.guessing("open", cause, *choices), usual
    if not said and (usual == BROOD or steps):
        cause = (
            f"nothing says whether its years are brood or return years, so they are {_words(usual)}"
        )
        return table.guessing(
            "warning", cause, *(one for one in choices if usual[:5] not in one.label)
        ), usual
    return table, usual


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
    if any(part_named(role.part) == "catch" for role in table.values) or "catch" in table.written(
        "part"
    ):
        return True
    if not table.has("catch"):
        return False
    catch = pd.to_numeric(rows["catch"].astype(str).str.replace(",", ""), errors="coerce")
    run = rows["fish"].groupby(rows["source_row"]).transform("sum")
    gaps = ((catch + rows["spawners"]) / run - 1).abs().dropna()
    return len(gaps) > 0 and (gaps < 0.02).mean() > 0.7


def check_years_agree(rows: pd.DataFrame, table: Table) -> None:
    second = RETURN if table.has(RETURN) else "year"
    if table.has(BROOD) and table.has(second) and not table.across:
        gaps = rows[second] - rows[BROOD]
        if second == RETURN or gaps.any():
            table.source.refuse(
                rows.assign(gap=gaps)[(gaps - rows["total_age"]).abs() > 0],
                "age {age} returns after {total_age:g} years, but its years are {gap:g} apart",
                Choice("the ages are Gilbert-Rich", ages="gilbert-rich"),
                "Or correct those rows, or leave them out with --skip-rows.",
            )
