"""Runs the queries of `sql/checks`, each of which returns the rows that look wrong.

A check gives `subject`, `year` and `problem`. Its heading ends with `-- Severity: error` if its
findings cannot be right, or `-- Severity: warning` if they only deserve a look.
"""

from __future__ import annotations

from typing import Any

from weirhouse.resources import shipped
from weirhouse.store.database import Connection
from weirhouse.store.descriptions import pointers
from weirhouse.store.schema import heading_lines

COLUMNS = ["check", "severity", "subject", "year", "problem"]


def run_checks(connection: Connection) -> list[tuple[Any, ...]]:
    """Every finding, errors first. A check that names `$pointer` is run for each pointer."""
    findings = []
    for path in sorted((shipped("sql") / "checks").glob("*.sql")):
        source = path.read_text(encoding="utf-8")
        severity = heading_lines(source)[-1].removeprefix("Severity: ")
        runs = [p._asdict() for p in pointers(connection)] if "$pointer" in source else [{}]
        for parameters in runs:
            rows = connection.execute(source, parameters).fetchall()
            findings += [(path.stem, severity, *row) for row in rows]
    return sorted(findings, key=lambda finding: finding[1])
