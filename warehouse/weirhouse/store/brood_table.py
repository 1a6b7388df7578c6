"""Brood tables in the wide form that biologists keep: a row per brood, a column per age."""

from __future__ import annotations

from weirhouse.calls import warn
from weirhouse.errors import WeirhouseError, choose
from weirhouse.store.database import Connection
from weirhouse.store.quoting import literal, quote


def brood_table_query(
    connection: Connection, stock: str | None, species: str | None, fishery: str | None
) -> str:
    """The query, for this connection, of these stocks' table, with a column for each age."""
    chosen = _condition(connection, {"fishery": fishery, "species": species, "stock": stock})
    connection.execute(
        "create temp table chosen_return as select stock, species, brood_year, ocean_age,"
        " total_age, coalesce(age, total_age::varchar) as label, fish"
        f" from return_by_age where {chosen}"
    )
    ages = connection.execute(
        "select label, total_age is not null from chosen_return group by all"
        " order by min(ocean_age), min(total_age), label"
    ).fetchall()
    if not all(is_dated for _, is_dated in ages):
        warn("Returns with no total age have no brood year, and are left out.")
    labels = [label for label, is_dated in ages if is_dated]
    sums = "".join(f", sum(fish) filter (label = {literal(age)}) as {quote(age)}" for age in labels)
    columns = "".join(f"{quote(age)}, " for age in labels)
    return f"""
        select stock, species, fishery, brood_year, spawners, {columns}recruits, return_per_spawner
        from (from brood_summary where {chosen})
        left join (
            select stock, species, brood_year{sums} from chosen_return group by all
        ) using (stock, species, brood_year)
        order by stock, species, brood_year"""


def _condition(connection: Connection, wanted: dict[str, str | None]) -> str:
    conditions = ["true"]
    for column, name in wanted.items():
        if name:
            query = f"select distinct {column} from named_stock where {' and '.join(conditions)}"
            known = [row[0] for row in connection.execute(query).fetchall()]
            conditions.append(f"{column} = {literal(choose(column, name, known))}")
    condition = " and ".join(conditions)
    has_broods = (
        f"from named_stock where {condition} and stock_id not in"
        " (select parent_id from stock where parent_id is not null) limit 1"
    )
    if not connection.execute(has_broods).fetchall():
        raise WeirhouseError("That names no stock with broods of its own. A group has none.")
    return condition
