"""Turns what a caller asks for into a style of report and its variables."""

from __future__ import annotations

from dataclasses import dataclass

from weirhouse.errors import WeirhouseError, choose
from weirhouse.plan.plan import Plan
from weirhouse.plan.report import ReportPlan
from weirhouse.report.choosing import (
    Run,
    choose_run,
    find_runs,
    fishery_and_year,
    has_season_only,
    issued,
)
from weirhouse.report.issuing import context_of, words_of
from weirhouse.report.leaflet import Context
from weirhouse.report.styles import OF_FORECASTS
from weirhouse.report.text import species_name
from weirhouse.report.words import AnyPlan, Words, edited, given_plan, reworded
from weirhouse.store import Connection, records

STYLES = (*OF_FORECASTS, "season", "goal")


@dataclass(frozen=True)
class Subject:
    """What a report is of. Whatever is None is found from the warehouse."""

    fishery: str | None = None
    year: int | None = None
    stock: str | None = None
    species: str | None = None
    plan: AnyPlan = None
    run: int | None = None
    issue: int | None = None
    words: Words | None = None

    def gather(self, connection: Connection, style: str | None) -> tuple[str, Context]:
        style = style and choose("style", style, STYLES)
        if style == "goal":
            self._refuse("goal review", "run", "issue")
            return style, self._goal(connection)
        if style == "season":
            self._refuse("season report", "stock", "issue")
        if self.issue is not None:
            self._refuse("copy of an issue", "plan", "words", "stock")
            return self._of_issue(connection)._forecast(connection, style or "leaflet")
        kind = style and ("season" if style == "season" else "forecast")
        fishery, year, plan = self._place(connection, kind)
        if style == "season" or (not style and has_season_only(connection, fishery, year)):
            return "season", self._season(connection, fishery, year, plan)
        return self._forecast(connection, style or "leaflet")

    def to_issue(self, connection: Connection) -> Context:
        """The variables of every style of the newest forecast."""
        fishery, year, plan = self._place(connection, "forecast")
        runs = find_runs(connection, fishery, year, self.species)
        run = choose_run(runs, fishery, year, plan, self.run)
        return context_of(connection, run, OF_FORECASTS, plan, self.words)

    def _place(
        self, connection: Connection, kind: str | None
    ) -> tuple[str, int, Plan | str | None]:
        plan, fishery, year = given_plan(connection, self.plan), self.fishery, self.year
        if isinstance(plan, Plan) and not self.run:
            fishery = fishery or plan.fishery
            year = year or (plan.year if kind != "season" or not plan.makes_forecast else None)
        fishery, year = fishery_and_year(
            connection,
            fishery,
            year,
            stock=self.stock,
            species=self.species,
            run=self.run,
            kind=kind,
        )
        return fishery, year, plan

    def report_words(self, connection: Connection) -> ReportPlan:
        return words_of(connection, *self._run(connection))

    def _forecast(self, connection: Connection, style: str) -> tuple[str, Context]:
        run, plan = self._run(connection)
        return style, context_of(connection, run, (style,), plan, self.words)

    def _run(self, connection: Connection) -> tuple[Run, Plan | str | None]:
        fishery, year, plan = self._place(connection, "forecast")
        runs = find_runs(connection, fishery, year, self.species, self.stock)
        run = choose_run(runs, fishery, year, plan, self.run)
        run = issued(runs, run, is_asked_for=bool(plan or self.run)) | {"issue_id": self.issue}
        return run, plan

    def _of_issue(self, connection: Connection) -> Subject:
        query = (
            "select issue_id, fishery, return_year as year, species, run_id as run from issued_run"
        )
        issues = {str(row.pop("issue_id")): row for row in records(connection, query)}
        return Subject(**issues[choose("issue", str(self.issue), issues)], issue=self.issue)

    def _season(
        self, connection: Connection, fishery: str, year: int, plan: Plan | str | None
    ) -> Context:
        from weirhouse.report.season import season_context  # It needs pandas; an advisory does not.

        name = plan.name if isinstance(plan, Plan) else plan
        context = season_context(connection, fishery, year, self.species, name)
        report = plan.report if isinstance(plan, Plan) else ReportPlan(**context["report"])
        title = f"The {year} {species_name(context['species'])} run to {context['fishery']}"
        return reworded(context, edited(report, self.words), title, context["date"])

    def _goal(self, connection: Connection) -> Context:
        from weirhouse.report.goal import goal_context

        where = {"fishery": self.fishery, "stock": self.stock, "species": self.species}
        context = goal_context(connection, **where, year=self.year, plan=self.plan)
        report = edited(ReportPlan(**context["report"]), self.words)
        return reworded(context, report, context["title"], context["date"])

    def _refuse(self, report: str, *names: str) -> None:
        for name in names:
            if getattr(self, name) is not None:
                raise WeirhouseError(f"--{name} does not apply to a {report}. Leave it out.")
