"""The escapement goal methods of `Warehouse`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from weirhouse.api.results import call
from weirhouse.calls import OnProgress
from weirhouse.store import Database
from weirhouse.store.named import named_query
from weirhouse.wording import year_span

if TYPE_CHECKING:
    import pandas as pd

    from weirhouse.goals.registry import Models
    from weirhouse.plan.plan import Plan


class Goals:
    database: Database
    plugins: Path | None

    @cached_property
    def _goal_models(self) -> Models:
        from weirhouse.goals.registry import Models

        return Models(self.plugins)

    @call
    def goal(
        self,
        stock: str | None = None,
        *,
        fishery: str | None = None,
        species: str | None = None,
        model: str | Sequence[str] | None = None,
        basis: str | None = None,
        broods: Iterable[int] | str | None = None,
        period: Iterable[int] | str | None = None,
        line: str | None = None,
        range: tuple[float, float] | None = None,
        counting: str | None = None,
        harvest_rate: float | None = None,
        plan: str | Path | Plan | None = None,
        progress: OnProgress | None = None,
    ) -> pd.DataFrame:
        """Analyse each stock's escapement goal, and store the fits. No goal is changed.

        Returns a row for each fit, with S_MSY and the suggested range. The options override the
        plan's `[goal]`. `broods` and `period` are a first and last year, or text such as
        "1980-2015".
        """
        from weirhouse.goals.analysis import analyse

        given = {
            "model": model or None,
            "basis": basis,
            "broods": None if broods is None else list(year_span(broods)),
            "period": None if period is None else list(year_span(period)),
            "line": line,
            "range": range,
            "counting": counting,
            "harvest_rate": harvest_rate,
        }
        options = {key: value for key, value in given.items() if value is not None}
        where = {"fishery": fishery, "stock": stock, "species": species}
        return analyse(self.database, self._goal_models, plan, where, options)

    @call
    def goal_chances(
        self,
        lower: float,
        upper: float,
        stock: str | None = None,
        *,
        species: str | None = None,
        model: str | None = None,
        basis: str | None = None,
        line: str | None = None,
    ) -> pd.DataFrame:
        """A range's row of `goal_range` under a stock's newest fit. Nothing is fitted or stored."""
        from weirhouse.goals.stored import chances_of, one_fit

        with self.database.read() as connection:
            fit = one_fit(
                connection, stock=stock, species=species, model=model, basis=basis, line=line
            )
            return chances_of(connection, fit, lower, upper)

    @call
    def adopt_goal(
        self,
        stock: str,
        year: int,
        range: tuple[float, float] | None = None,
        *,
        species: str | None = None,
        model: str | None = None,
        basis: str | None = None,
        reason: str | None = None,
        replace: bool = False,
    ) -> pd.DataFrame:
        """Make `range`, or else the newest fit's suggestion, the stock's goal from `year` on.

        It is logged with the loads, and `undo` takes it back. Returns the stock's goals.
        """
        from weirhouse.goals.adoption import Adoption, adopt

        return adopt(
            self.database, Adoption(stock, year, range, species, model, basis, reason, replace)
        )

    @call
    def goal_models(self) -> pd.DataFrame:
        """The models that `goal` takes, with their titles, descriptions and equations."""
        import pandas as pd

        from weirhouse.goals import percentile

        models = self._goal_models
        rows = [
            (name, model.title, models.origins[name], model.description, model.equation)
            for name, model in models.classes.items()
        ]
        rows.append(
            (percentile.PERCENTILE, percentile.TITLE, "builtin", percentile.DESCRIPTION, "")
        )
        return pd.DataFrame(rows, columns=["model", "title", "plugin", "description", "equation"])

    @call
    def goal_options(self) -> pd.DataFrame:
        """Each stock's usable escapements and broods, and which analyses those allow."""
        from weirhouse.goals.broods import FEWEST

        with self.database.read() as connection:
            return connection.execute(named_query("goals/options"), {"fewest": FEWEST}).df()
