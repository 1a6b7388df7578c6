"""The forecasting methods of `Warehouse`."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from weirhouse.api.results import call, require_known
from weirhouse.calls import OnProgress, warn
from weirhouse.errors import WeirhouseError, choose
from weirhouse.store import Database
from weirhouse.store.named import named_query
from weirhouse.wording import require_year, year_span

if TYPE_CHECKING:
    import pandas as pd

    from weirhouse.forecast.hosting.registry import Registry


OPTIONS = ("fishery", "stock", "species", "plan", "method")
WHY_PARTS = ("members", "ages", "notes")


class Forecasting:
    """`forecast`, `hindcast` and `cross_validate` take the same options as their commands:
    `fishery`, `stock`, `species`, `plan` (a file or a name) and `method`.
    """

    database: Database
    plugins: Path | None

    @cached_property
    def registry(self) -> Registry:
        """This warehouse's own plugin manager."""
        from weirhouse.forecast.hosting.registry import Registry

        return Registry(self.plugins)

    @call
    def forecast(
        self, year: int, *, progress: OnProgress | None = None, **options: Any
    ) -> pd.DataFrame:
        """Forecast one year and store the run. Returns the plan's answers, by age and in total.

        Where a stock has a goal and a distribution, they include the chance of meeting it.
        """
        return self._run("forecast", year_span([year]), options, "answers")

    @call
    def hindcast(
        self, years: Iterable[int] | str, *, progress: OnProgress | None = None, **options: Any
    ) -> pd.DataFrame:
        """Forecast past years, each from the data known before it, and store the run.

        `years` is a range, a first and last year, or text such as "2005-2023". Returns the
        scores of each stock's whole run, from the view `forecast_score`.
        """
        scores = self._run("hindcast", year_span(years), options, "hindcast_summary")
        if scores.empty:
            warn("Nothing is scored: no year has both a forecast and a complete run.")
        return scores

    @call
    def cross_validate(
        self, year: int, *, progress: OnProgress | None = None, **options: Any
    ) -> pd.DataFrame:
        """Predict each year before `year` from all the others, with the methods chosen for `year`.

        Returns each stock's error and the share of its runs that fell inside their intervals.
        """
        return self._run("cross_validation", year_span([year]), options, "cross_validated")

    @call
    def probability(
        self, year: int, lower: float, upper: float, stock: str | None = None
    ) -> pd.DataFrame:
        """The probability of a run between `lower` and `upper` fish, under each plan.

        It comes from the newest forecast's draws, or from the posterior that a plan asks for.
        """
        import pandas as pd

        from weirhouse.stats.distributions import lognormal_probability

        require_year(year)
        if not 0 <= lower < upper:
            raise WeirhouseError("The range must go from a smaller run to a larger one.")
        with self.database.read() as connection:
            rows = connection.execute(named_query("run/posteriors"), {"year": year}).df()
            wanted = {"year": year, "lower": lower, "upper": upper}
            drawn = connection.execute(named_query("run/range_chances"), wanted).df()
        shapes = zip(rows.pop("log_mean"), rows.pop("log_sd"), strict=True)
        rows["probability"] = [lognormal_probability(mean, sd, lower, upper) for mean, sd in shapes]
        rows = pd.concat([rows, drawn], ignore_index=True).sort_values(
            "run_id", key=lambda n: -n, kind="stable"
        )
        totals = ["stock", "species", "plan"]
        rows = (
            rows.drop_duplicates(totals)
            .sort_values(totals, ignore_index=True)
            .drop(columns="run_id")
        )
        if rows.empty:
            raise WeirhouseError(
                f"No forecast of {year} has a distribution or a posterior. Forecast with no plan, "
                "or with one that does not sum bounds, or add [posterior] to the plan."
            )
        if stock:
            rows = rows[rows["stock"] == choose("stock with a distribution", stock, rows["stock"])]
        return rows.assign(lower=lower, upper=upper, probability=rows.pop("probability"))

    @call
    def why(
        self,
        year: int,
        stock: str | None = None,
        *,
        species: str | None = None,
        plan: str | None = None,
        part: str = "members",
    ) -> pd.DataFrame:
        """How the newest stored forecast of `year` arose, and what moved it from last year's.

        `part` is "members" (the methods and their weights), "ages" (each age beside last year's,
        with its siblings and parents) or "notes" (cautions, and why a method was not used).
        """
        require_year(year)
        query = named_query(f"run/why_{choose('part', part, WHY_PARTS)}")
        with self.database.read() as connection:
            runs = connection.execute(named_query("run/why_runs"), {"year": year}).df()
            if runs.empty:
                raise WeirhouseError(
                    f"There is no forecast of {year}. Make one: weirhouse forecast --year {year}"
                )
            for column, name in {"plan": plan, "species": species, "stock": stock}.items():
                if name:
                    runs = runs[
                        runs[column] == choose(f"{column} forecast", name, set(runs[column]))
                    ]
            connection.register("chosen", runs.drop_duplicates(["stock", "species"]))
            return connection.execute(query).df()

    @call
    def methods(self, name: str | None = None) -> pd.DataFrame:
        """The methods on offer, or the one named, with a row for each of their settings.

        For one, the frame's `attrs` hold its description, equation, reference and version.
        """
        from weirhouse.forecast.hosting.catalogue import catalogue

        return catalogue(self.registry, name)

    def _run(self, kind: str, years: range, options: dict[str, Any], summary: str) -> pd.DataFrame:
        from weirhouse.forecast.runner import Request, run

        require_known(kind.replace("validation", "validate"), options, OPTIONS)
        request = Request(kind, years, **options)
        rows = run(self.database, self.registry, request, named_query(f"run/{summary}"))
        chances = rows.get("goal_probability")
        is_blank = chances is not None and chances.isna().all()
        return rows.drop(columns="goal_probability") if is_blank else rows
