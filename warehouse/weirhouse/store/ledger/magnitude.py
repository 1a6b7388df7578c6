"""Warns when new counts are about a thousand times off those already stored."""

from __future__ import annotations

from weirhouse.findings import Findings
from weirhouse.store import Connection

SUSPECT_RATIO = 300
COUNTS = {
    "stock_return": ("fish", "stock", "age"),
    "brood_year": ("spawners", "stock", "''"),
    "harvest": ("fish", "stock", "kind"),
    "escapement_count": ("fish", "stock", "method"),
    "issued_forecast": ("fish", "stock", "age"),
    "reported_run": ("fish", "stock", "series"),
    "smolt_count": ("smolts", "stock", "freshwater_age"),
    "escapement_goal": ("goal_lower", "stock", "''"),
    "daily_count": ("fish", "site", "species"),
}
"""For each table: its count, whose count it is, and the classes within which counts compare."""


def check_magnitude(connection: Connection, table: str, source: str, findings: Findings) -> None:
    """Compares the rows in `incoming` that are not yet stored with those that are, by medians."""
    if table not in COUNTS:
        return
    count, owner, part = COUNTS[table]
    typical = f"select {owner}_id, {part} as part, median({count}) as size"
    suspects = connection.execute(
        f"""
        with old as ({typical} from {table} where {count} > 0 group by all),
        new as (
            {typical} from incoming anti join {table} using ({owner}_id, {count})
            where {count} > 0 group by all
        )
        select name, sum(new.size) / sum(old.size) as ratio
        from new join old using ({owner}_id, part) join {owner} using ({owner}_id)
        group by {owner}_id, name
        having greatest(ratio, 1 / ratio) > {SUSPECT_RATIO}
        order by name
        """
    ).fetchall()
    for name, ratio in suspects:
        how = f"{max(ratio, 1 / ratio):,.0f} times {'larger' if ratio > 1 else 'smaller'}"
        findings.warn(
            source,
            f'the new {count} values of "{name}" are about {how} than those stored. If one of the'
            " two is in thousands, see --units.",
        )
