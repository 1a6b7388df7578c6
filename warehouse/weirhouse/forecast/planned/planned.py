"""Runs a plan that has `[[forecast]]` rules, for a forecast, a hindcast or a cross-validation."""

from __future__ import annotations

from functools import cache, partial

from weirhouse.calls import steps
from weirhouse.errors import WeirhouseError
from weirhouse.forecast.hosting.host import Host
from weirhouse.forecast.hosting.registry import Registry
from weirhouse.forecast.planned.evidence import add_cross_validation, add_posterior
from weirhouse.forecast.planned.intervals import (
    HINDCAST_YEARS,
    Trials,
    earlier_hindcasts,
    leave_one_out,
    set_intervals,
)
from weirhouse.forecast.planned.joined import Joined
from weirhouse.forecast.planned.membership import Membership
from weirhouse.forecast.planned.outlook import add_outlook
from weirhouse.forecast.planned.past_fits import add_past_fits
from weirhouse.forecast.planned.pool import Member, Pool, pooled_stocks
from weirhouse.forecast.planned.rules import ReadyRule, Rules
from weirhouse.forecast.planned.statements import METHOD, Statements
from weirhouse.forecast.planned.with_auto import Auto, AutoInPlan
from weirhouse.forecast.record import Record
from weirhouse.forecast.results import YearResult
from weirhouse.store import Connection
from weirhouse.store.tree import Tree


class PlannedRun:
    """Reads the warehouse when it is made; `compute` then fills the record with the file closed."""

    def __init__(
        self, connection: Connection, registry: Registry, record: Record, tree: Tree, fills_in: bool
    ) -> None:
        self.record, self.tree = record, tree
        self.plan = plan = record.plan
        ready = [ReadyRule.of(rule, registry, fills_in) for rule in plan.forecast]
        self.outlooks = [(each, ReadyRule.of(each, registry)) for each in plan.outlook]
        uses = [use for rule in [*ready, *(rule for _, rule in self.outlooks)] for use in rule.uses]
        members = [Member.of(m, registry, uses) for m in plan.pool.member] if plan.pool else []
        uses += [member.use for member in members if member.use]
        years = [record.years[0] - plan.hindcast_years - HINDCAST_YEARS, record.years[-1]]
        years += [year for each in plan.outlook for year in each.return_years(record.years[-1])]
        span = range(min(years), max(years) + 1)
        self.sources = plan.interval.from_errors
        self._refuse_auto_out_of_order()
        self.auto = None
        if plan.uses_auto:
            self.auto = AutoInPlan(connection, registry, plan, tree, uses, span)
        self.host = Host(connection, self.auto.plan if self.auto else plan, tree, uses, span)
        hindcasts = record.years if record.kind == "hindcast" else range(0)
        self.results = cache(Rules(self.host, ready, hindcasts).apply)
        self.pools = [
            Pool(connection, self.host, plan.pool, members, stock, self.results)
            for stock in pooled_stocks(plan, tree)
            if plan.pool
        ]

    def _refuse_auto_out_of_order(self) -> None:
        plan = self.plan
        answering = [c for rule in plan.forecast for c in (*rule.methods, rule.fallback) if c]
        leaves_out = plan.posterior or "cross_validation" in {*self.sources, self.record.kind}
        if leaves_out and any(choice.is_auto for choice in answering):
            raise WeirhouseError(
                f"Plan {plan.name}: auto learns from earlier years, so it cannot leave one out "
                "for cross-validation or a [posterior]. Test it with `weirhouse hindcast`."
            )
        if any(choice.is_auto for scenario in plan.outlook for choice in scenario.choices):
            raise WeirhouseError(
                f"Plan {plan.name}: auto looks one year ahead, so an [[outlook]] cannot use it."
            )

    def compute(self) -> None:
        record = self.record
        for use in self.host.uses:
            if not (isinstance(use.method, Auto) and use.label == Auto.name):  # It adds its own.
                record.add_method(use)
        for year in steps("Forecasting", record.years):
            results = self.results(year)
            trials = self._set_intervals(results, year)
            if record.kind != "hindcast":
                self._add_evidence(results, trials, year)
            self._add_year("hindcast" if record.kind == "hindcast" else "forecast", year)
        if record.kind == "forecast":
            year = record.years[0]
            self._add_track_record(year)
            for scenario, rule in self.outlooks:
                add_outlook(record, self.host, scenario, rule, year)
            if self.plan.past_fits:
                add_past_fits(record, self.host, self.results(year), year)
        if self.auto and record.kind != "cross_validation":
            self.auto.add_workings(record)

    def _add_year(self, kind: str, year: int) -> None:
        results = self.results(year)
        for pool in self.pools:
            results, rows = pool.apply(results, year)
            for row in rows if year in self.record.years else []:
                where = {"stock": pool.stock.name, "species": pool.stock.species}
                self.record.add("forecast_pool", **where, return_year=year, **row)
        guide = partial(self.auto.draws, year) if self.auto else None
        joined = Joined(self.host.tree, self.host.probabilities, guide)
        is_joint = self.plan.interval.total != "sum_of_bounds"
        if is_joint:
            joined.share_out(results)
        if self.plan.stated and kind == "forecast":
            results = Statements(Membership(self.host), year).apply(results)
            self.record.add("forecast_method", **METHOD)
        totals = joined.add_up(results) if is_joint else {}
        if kind == self.record.kind and not self.plan.posterior:  # Its chances come from that.
            for stock, draws in totals.items():
                self.record.add_draws(stock, year, draws)
        self.record.add_year(kind, year, results)
        self._add_counted(results, year)

    def _add_counted(self, results: YearResult, year: int) -> None:
        """The stocks in each total that is not the sum of its loaded members, to score it by."""
        for group in self.tree.groups:
            leaves = [stock for stock in self.tree.below(group) if not stock.is_group]
            counted = [leaf for leaf in leaves if not results[leaf].is_left_out]
            if counted != leaves or not all(self.host.histories[s].first_year for s in leaves):
                where = {"stock": group.name, "species": group.species, "return_year": year}
                for leaf in counted:
                    self.record.add("forecast_counted", **where, member=leaf.name)

    def _set_intervals(self, results: YearResult, year: int) -> dict[str, Trials]:
        trials = {}
        if "cross_validation" in self.sources:
            trials["cross_validation"] = leave_one_out(self.host, results, year)
        if "hindcast" in self.sources:
            trials["hindcast"] = earlier_hindcasts(self.host, self.results, year)
        set_intervals(self.host, results, trials)
        return trials

    def _add_evidence(self, results: YearResult, trials: dict[str, Trials], year: int) -> None:
        left_out = trials.get("cross_validation")
        if left_out is None and (self.plan.posterior or self.record.kind == "cross_validation"):
            left_out = leave_one_out(self.host, results, year)
        if left_out is None:
            return
        add_cross_validation(self.record, self.host, results, left_out, year)
        for top in self.host.tree.tops if self.plan.posterior else []:
            if None in results[top].final:
                add_posterior(self.record, self.host, results[top], left_out, year)

    def _add_track_record(self, year: int) -> None:
        """Hindcasts for the report. Cross-validating each as well would multiply the work."""
        for earlier in steps("Hindcasting", range(year - self.plan.hindcast_years, year)):
            results = self.results(earlier)
            if "cross_validation" in self.sources:
                for result in results.values():
                    for estimate in result.final.values():
                        estimate.quantiles = None
            else:
                self._set_intervals(results, earlier)
            self._add_year("hindcast", earlier)
