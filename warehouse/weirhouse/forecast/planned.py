"""Runs a plan that has `[[forecast]]` rules, for a forecast, a hindcast or a cross-validation."""

from __future__ import annotations

from functools import cache

from weirhouse.forecast.evidence import add_cross_validation, add_posterior
from weirhouse.forecast.host import Host
from weirhouse.forecast.intervals import (
    HINDCAST_YEARS,
    Trials,
    earlier_hindcasts,
    leave_one_out,
    set_intervals,
)
from weirhouse.forecast.record import Record
from weirhouse.forecast.registry import Registry
from weirhouse.forecast.results import YearResult
from weirhouse.forecast.rules import ReadyRule, Rules
from weirhouse.forecast.tree import Tree
from weirhouse.store import Connection


class PlannedRun:
    """Reads the warehouse when it is made; `compute` then fills the record with the file closed."""

    def __init__(
        self, connection: Connection, registry: Registry, record: Record, tree: Tree, fills_in: bool
    ) -> None:
        self.record = record
        self.plan = plan = record.plan
        ready = [ReadyRule.of(rule, registry, fills_in) for rule in plan.forecast]
        uses = [use for rule in ready for use in rule.uses]
        reach = range(record.years[0] - plan.hindcast_years - HINDCAST_YEARS, record.years[-1] + 1)
        self.host = Host(connection, plan, tree, uses, reach)
        self.rules = Rules(self.host, ready)
        self.results = cache(self.rules.apply)
        self.sources = {plan.interval.method, plan.interval.total} - {"model", "sum_of_bounds"}

    def compute(self) -> None:
        record = self.record
        for use in self.host.uses:
            record.add_method(use)
        for year in record.years:
            results = self.results(year)
            trials = self._set_intervals(results, year)
            if record.kind != "hindcast":
                self._add_evidence(results, trials, year)
            record.add_year("hindcast" if record.kind == "hindcast" else "forecast", year, results)
        if record.kind == "forecast":
            self._add_track_record(record.years[0])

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
                add_posterior(self.record, self.host, results[top], left_out[top, None], year)

    def _add_track_record(self, year: int) -> None:
        """Hindcasts for the report. Cross-validating each as well would multiply the work."""
        for earlier in range(year - self.plan.hindcast_years, year):
            results = self.results(earlier)
            if "cross_validation" in self.sources:
                for result in results.values():
                    for estimate in result.final.values():
                        estimate.quantiles = None
            else:
                self._set_intervals(results, earlier)
            self.record.add_year("hindcast", earlier, results)
