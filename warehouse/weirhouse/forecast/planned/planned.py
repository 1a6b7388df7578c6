"""Runs a plan that has `[[forecast]]` rules, for a forecast, a hindcast or a cross-validation."""

from __future__ import annotations

from functools import cache

from weirhouse.calls import steps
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
from weirhouse.forecast.planned.outlook import add_outlook
from weirhouse.forecast.planned.past_fits import add_past_fits
from weirhouse.forecast.planned.pool import Member, Pool, pooled_stocks
from weirhouse.forecast.planned.rules import ReadyRule, Rules
from weirhouse.forecast.record import Record
from weirhouse.forecast.results import YearResult
from weirhouse.store import Connection
from weirhouse.store.tree import Tree


class PlannedRun:
    """Reads the warehouse when it is made; `compute` then fills the record with the file closed."""

    def __init__(
        self, connection: Connection, registry: Registry, record: Record, tree: Tree, fills_in: bool
    ) -> None:
        self.record = record
        self.plan = plan = record.plan
        ready = [ReadyRule.of(rule, registry, fills_in) for rule in plan.forecast]
        self.outlooks = [(each, ReadyRule.of(each, registry)) for each in plan.outlook]
        uses = [use for rule in [*ready, *(rule for _, rule in self.outlooks)] for use in rule.uses]
        members = [Member.of(m, registry, uses) for m in plan.pool.member] if plan.pool else []
        uses += [member.use for member in members if member.use]
        years = [record.years[0] - plan.hindcast_years - HINDCAST_YEARS, record.years[-1]]
        years += [year for each in plan.outlook for year in each.return_years(record.years[-1])]
        self.host = Host(connection, plan, tree, uses, range(min(years), max(years) + 1))
        self.results = cache(Rules(self.host, ready).apply)
        self.pools = [
            Pool(connection, self.host, plan.pool, members, stock, self.results)
            for stock in pooled_stocks(plan, tree)
            if plan.pool
        ]
        self.sources = {plan.interval.method, plan.interval.total} - {"model", "sum_of_bounds"}

    def compute(self) -> None:
        record = self.record
        for use in self.host.uses:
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

    def _add_year(self, kind: str, year: int) -> None:
        results = self.results(year)
        for pool in self.pools:
            results, rows = pool.apply(results, year)
            for row in rows if year in self.record.years else []:
                where = {"stock": pool.stock.name, "species": pool.stock.species}
                self.record.add("forecast_pool", **where, return_year=year, **row)
        self.record.add_year(kind, year, results)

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
