"""Tries each regression as it stood in past years: on its next year, and on the latest year."""

from __future__ import annotations

from weirhouse.forecast.hosting.host import Host, Use
from weirhouse.forecast.record import Record, place
from weirhouse.forecast.results import YearResult
from weirhouse.plan.forecast import Exclusion
from weirhouse.store.tree import Stock


def add_past_fits(record: Record, host: Host, results: YearResult, year: int) -> None:
    """For each regression that enters the forecast of `year`, over the plan's hindcast years."""
    for stock, result in results.items():
        for age, chosen in result.chosen.items():
            for outcome, _ in chosen:
                if outcome.forecast and outcome.forecast.fit:
                    for past in range(year - host.plan.hindcast_years, year + 1):
                        _add(record, host, outcome.use, stock, age, past, year - 1)


def _add(
    record: Record, host: Host, use: Use, stock: Stock, age: str | None, year: int, latest: int
) -> None:
    known = host.known(use, stock, age, year)
    forecast = host.call(use, known).forecast
    if forecast is None or forecast.fit is None or (known.is_excluded and year <= latest):
        return
    tried = None
    if year <= latest:
        then = _without(host, range(year, latest))
        tried = host.call(use, then.known(use, stock, age, latest)).forecast
    record.add(
        "forecast_past_fit",
        **place(stock, year, use.label, age),
        n=forecast.fit.n,
        r=forecast.fit.r,
        point=forecast.point,
        latest_year=latest,
        latest_point=tried.point if tried else None,
    )


def _without(host: Host, years: range) -> Host:
    """The host, with these return years kept out of every fit."""
    if not years:
        return host
    exclusion = Exclusion(return_years=tuple(years), reason="They came after the fit")
    return host.excluding([*host.plan.exclude, exclusion])
