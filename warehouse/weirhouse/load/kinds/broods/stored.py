"""How a file's returns bear on stored ones that it does not repeat."""

from __future__ import annotations

import pandas as pd

from weirhouse.files import read_text
from weirhouse.load.kind import FileBatch
from weirhouse.load.kinds.broods import SPAWNERS
from weirhouse.resources import shipped
from weirhouse.store.ledger.batch import Batch
from weirhouse.wording import counted, listed


def superseded(batch: Batch, returns: pd.DataFrame) -> pd.DataFrame:
    """Stored fish that the file gives again in another notation, and would count twice."""
    if returns.empty or not batch.connection.execute("from stock_return limit 1").fetchall():
        return returns.head(0)
    _hold(batch, returns[["stock_id", "return_year", "age"]])
    return batch.connection.execute(
        """
        select distinct stock_id, return_year, old.age
        from (from stock_return anti join given using (stock_id, return_year, age)) as stored
        join given using (stock_id, return_year)
        join age_class as old on old.age = stored.age
        join age_class as new on new.age = given.age
        where old.notation <> new.notation
            and coalesce(old.total_age = new.total_age, old.ocean_age = new.ocean_age, true)
        """
    ).df()


def warn_of_withdrawn(batch: Batch, blank: pd.DataFrame) -> None:
    """A blank is no value, so it replaces none. Its author may have meant it to."""
    if blank.empty:
        return
    _hold(batch, blank[["stock", "species", "year", "age"]])
    found = batch.connection.execute(
        f"""
        with stored as (
            select stock_id, return_year as year, age from stock_return where fish > 0
            union all
            select stock_id, brood_year, '{SPAWNERS}' from brood_year
        )
        select concat_ws(' ', name, year, age)
        from stored
        join stock using (stock_id)
        join given using (species, year, age)
        where lower(name) = lower(given.stock)
        order by name, year, age
        """
    ).fetchall()
    if found:
        batch.findings.warn(
            batch.source,
            f"it is blank for {counted(len(found), 'stored value')}, which it leaves in place:"
            f" {listed(name for (name,) in found)}.",
        )


def warn_of_renamed(batch: Batch, first_new: int) -> None:
    """A sheet that was renamed since last year would make a second stock of the same fish."""
    if first_new == 1 or batch.next_id("stock", "stock_id") == first_new:
        return
    twins = batch.connection.execute(
        """
        with alike as (
            select new.stock_id as new_id, old.stock_id as old_id, count(*) as counts
            from stock_return as new
            join stock_return as old using (return_year, age, fish)
            where new.stock_id >= $first and old.stock_id < $first and fish >= 100
            group by new_id, old_id
        )
        select new.name, old.name
        from alike
        join stock as new on new.stock_id = new_id
        join stock as old on old.stock_id = old_id and old.species = new.species
        where counts >= 10
            and 2 * counts > (
                select count(*) from stock_return where stock_id = new_id and fish >= 100
            )
        order by all
        """,
        {"first": first_new},
    ).fetchall()
    for new, old in twins:
        batch.findings.warn(
            batch.source,
            f'the new stock "{new}" has the returns of "{old}". If they are one stock, undo this'
            f' load and pass --stock "{old}".',
        )


def warn_of_slips(batch: FileBatch, returns: pd.DataFrame) -> None:
    """The new cells that the check `slips` finds, unless their row's total vouches for them."""
    if not batch.has_written or returns.empty:
        return
    found = batch.connection.execute(read_text(shipped("sql") / "checks" / "slips.sql")).df()
    subjects = returns["stock"].str.lower() + " " + returns["species"]
    cells = found.assign(
        subject=found["subject"].str.lower(), age=found["problem"].str.split().str[1]
    ).merge(
        returns.assign(subject=subjects, year=returns["return_year"]), on=["subject", "year", "age"]
    )
    odd = [
        x for x in cells.itertuples() if (x.source_table, x.source_row) not in batch.file.vouched
    ]
    if places := [batch.file.place(row) for row in odd]:
        lines = "".join(
            f"\n  {place}: {row.problem}" for place, row in zip(places[:10], odd, strict=False)
        )
        text = f"{counted(len(odd), 'count')} may have a slipped digit. The farthest out:{lines}"
        batch.findings.warn(batch.source, text, cells=places)


def _hold(batch: Batch, rows: pd.DataFrame) -> None:
    """Make the rows the table `given`."""
    batch.connection.register("given_rows", rows)
    batch.connection.execute("create or replace temp table given as from given_rows")
    batch.connection.unregister("given_rows")
