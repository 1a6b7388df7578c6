"""Entry curves and scale rules on their own, for fisheries or years with no daily counts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict

import pandas as pd
from pydantic import ValidationError

from weirhouse.calls import warn
from weirhouse.errors import WeirhouseError, choose
from weirhouse.plan.season import SeasonPlan
from weirhouse.plan.split_methods import FittedCurve, ScaleRule
from weirhouse.season.estimate import Unworkable
from weirhouse.season.parts import Parts
from weirhouse.season.scope import Season, find_fishery, one_species
from weirhouse.season.splits.curves import yearly_curves
from weirhouse.season.splits.scales import classify_scales
from weirhouse.settings import explain
from weirhouse.stats.logistic import Logistic, average_curve
from weirhouse.store import Connection
from weirhouse.wording import year_span


def entry_curves(
    connection: Connection,
    fishery: str,
    species: str | None,
    source: str | None,
    age: str | None,
    fit: str,
) -> pd.DataFrame:
    """The stocks are put in order of entry by where their shares lie among the sampling dates."""
    season, found = _season(connection, fishery, species, "share_sources", "stock shares")
    if source:
        found = found[found["source"] == choose("source", source, found["source"])]
    stocks = list(found["stock"][~found["stock"].str.casefold().duplicated()])
    if len(stocks) == 1:
        stocks.insert(int(found["lateness"].iloc[0] < 0), "Other stocks")
    years = {int(year) for listed in found["years"] for year in listed}
    rows = []
    with _explained(season, "No curve can be fitted"):
        name = choose("fit", fit, ("binomial", "linearised"))
        method = FittedCurve.model_validate({"name": name, "source": source, "age": age})
        parts = Parts(SeasonPlan.model_validate({"split": {"stocks": stocks, "methods": method}}))
        for fork in parts.forks:
            fits = yearly_curves(season, parts, fork, method, sorted(years))
            curves: list[tuple[int | None, int, Logistic]]
            curves = [(fit.year, len(fit.points), fit.curve) for fit in fits]
            average = average_curve([fit.curve for fit in fits])
            curves += [(None, sum(len(fit.points) for fit in fits), average)] * (len(fits) > 1)
            rows += [
                {"earlier": fork.first, "later": fork.second, "year": year, "samples": samples}
                | {**asdict(curve), "intercept": curve.intercept}
                for year, samples, curve in curves
            ]
    return pd.DataFrame(rows).astype({"year": "Int64"})


def scale_patterns(
    connection: Connection,
    fishery: str,
    species: str | None,
    years: Sequence[int] | str | None,
    age: str | None,
    features: Sequence[str],
    show: str,
) -> pd.DataFrame:
    show = choose("result to show", show, ("matrix", "steps", "shares"))
    season, found = _season(connection, fishery, species, "scale_years", "measured scales")
    wanted = list(year_span(years) if isinstance(years, str) else years or found["year"])
    with _explained(season, "The scales cannot be classified"):
        rule = ScaleRule(standard_years=tuple(wanted), features=tuple(features))
        method = FittedCurve(name="binomial", age=age, scales=rule)
        mixed = classify_scales(season, max(wanted), method.age, rule)
        if show != "shares":
            return pd.DataFrame(mixed.steps if show == "steps" else mixed.matrix_rows())
        if mixed.samples.empty:
            raise Unworkable(f"{max(wanted)} has no scales of unknown origin")
        corrected = mixed.corrected()
    each = (
        mixed.samples.assign(stock=stock, observed=mixed.observed[stock], share=corrected[stock])
        for stock in corrected
    )
    return pd.concat(each).sort_values(["date", "stock"], ignore_index=True)


def _season(
    connection: Connection, fishery: str, species: str | None, query: str, what: str
) -> tuple[Season, pd.DataFrame]:
    season = Season(connection, find_fishery(connection, fishery), "", 0)
    found = season.read(query)
    season.species = one_species(found["species"], species, f'"{season.fishery}" has no {what}.')
    return season, found[found["species"] == season.species]


@contextmanager
def _explained(season: Season, failure: str) -> Iterator[None]:
    try:
        yield
    except Unworkable as error:
        raise WeirhouseError(f"{failure}: {error}.") from error
    except ValidationError as error:
        raise WeirhouseError(f"{failure}: {explain(error)}") from error
    for note in season.notes:
        warn(note)
