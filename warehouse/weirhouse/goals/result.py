"""One finished analysis, and how a command's are stored."""

from __future__ import annotations

from dataclasses import dataclass, field
from importlib.metadata import version
from typing import Any, NamedTuple

import pandas as pd

from weirhouse.goals.broods import Broods, Subject
from weirhouse.store import Connection, insert, next_id


class Caution(NamedTuple):
    """`advice` is for whoever runs the command. It is not stored, and the review leaves it out."""

    topic: str
    message: str
    advice: str = ""
    severity: str = "warning"


@dataclass(frozen=True)
class Result:
    """`found` holds columns of `goal_fit`, and `tables` the fit's rows of other tables."""

    subject: Subject
    broods: Broods
    found: dict[str, Any]
    cautions: list[Caution]
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)

    def rows(self) -> dict[str, pd.DataFrame]:
        notes = pd.DataFrame(self.cautions, columns=list(Caution._fields)).drop(columns="advice")
        seen = self.broods.seen[["brood_year", "spawners", "recruits", "left_out"]]
        fitted = self.tables.get("goal_fit_brood")
        return self.tables | {
            "goal_note": notes,
            "goal_fit_brood": pd.concat([seen, fitted], axis=1),
        }

    def heading(self) -> dict[str, Any]:
        subject, years = self.subject, self.broods["brood_year"]
        proposed = subject.settings.range or (None, None)
        return {
            "stock": subject.stock.name,
            "species": subject.stock.species,
            "fishery": subject.stock.fishery,
            "line": subject.line,
            "broods": len(years),
            "first_brood": years.min(),
            "last_brood": years.max(),
            "least_spawners": self.broods.least,
            "most_spawners": self.broods.most,
            "proposed_lower": proposed[0],
            "proposed_upper": proposed[1],
            "plan": subject.plan.name if subject.plan.model_fields_set else None,
            "plan_json": subject.plan.model_dump_json(),
            "settings_json": subject.settings.model_dump_json(),
            "fingerprint": self.broods.fingerprint,
            **self.found,
        }


def store_results(connection: Connection, results: list[Result]) -> int:
    """Add the fits as one run. Returns the first one's id, which is the run's."""
    first = next_id(connection, "goal_fit", "goal_fit_id")
    fits = pd.DataFrame(result.heading() for result in results)
    about = {"goal_run": first, "weirhouse_version": version("weirhouse")}
    insert(connection, "goal_fit", fits.assign(goal_fit_id=fits.index + first, **about))
    tables: dict[str, list[pd.DataFrame]] = {}
    for number, result in enumerate(results, first):
        for table, rows in result.rows().items():
            tables.setdefault(table, []).append(rows.assign(goal_fit_id=number))
    for table, parts in tables.items():
        insert(connection, table, pd.concat(parts, ignore_index=True))
    return first
