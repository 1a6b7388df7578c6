"""Dated samples of mixed stocks, as corrected shares: from loaded shares, or from scales."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from weirhouse.errors import choose
from weirhouse.season.estimate import Unworkable
from weirhouse.season.scope import Season
from weirhouse.stats.discriminant import SingularMatrix, cook_lord


@dataclass(frozen=True)
class MixedSamples:
    """`observed` has a row for each sample, as `samples` has, and a column for each stock.

    A matrix has a row for each true stock, and its rows add up to 1.
    """

    source: str
    samples: pd.DataFrame  # The reference date, and the number sampled.
    observed: pd.DataFrame
    matrix: pd.DataFrame | None = None
    steps: list[dict[str, Any]] = field(default_factory=list)

    def corrected(self) -> pd.DataFrame:
        if self.matrix is None:
            return self.observed
        if strangers := [name for name in self.observed if name not in self.matrix.index]:
            raise Unworkable(f'the classification matrix has no stock "{strangers[0]}"')
        observed = self.observed.reindex(columns=self.matrix.index, fill_value=0.0)
        if len(self.observed.columns) == 1 and len(self.matrix) == 2:
            observed[observed.columns.difference(self.observed.columns)] = 1 - self.observed.values
        try:
            shares = cook_lord(observed.to_numpy(), self.matrix.to_numpy())
        except SingularMatrix as error:
            raise Unworkable(f"the classification matrix {error}") from error
        return pd.DataFrame(shares, observed.index, observed.columns)

    def matrix_rows(self) -> list[dict[str, Any]]:
        return [
            {"true_stock": truth, "classified_as": decision, "share": share}
            for truth, row in (() if self.matrix is None else self.matrix.iterrows())
            for decision, share in row.items()
        ]


def loaded_shares(
    season: Season, year: int, source: str | None, age: str | None, matrix: str | None
) -> MixedSamples:
    """With no `age`, samples of all ages together are used, or else those of every single age."""
    rows = season.read("stock_shares", wanted_year=year)
    if source:
        rows = rows[rows["source"].str.casefold() == source.casefold()]
    if age or (rows["age"] == "").any():
        rows = rows[rows["age"] == (age or "")]
    if rows.empty:
        of_age = f" of age {age}" if age else ""
        raise Unworkable(f"there are no {source or 'stock'} shares{of_age} for {year}")
    if len(sources := sorted(set(rows["source"]))) > 1:
        raise Unworkable(f"the stock shares come from {' and '.join(sources)}; name one as source")
    keys = ["date", "site", "age"]
    observed = rows.pivot(index=keys, columns="stock", values="share").fillna(0.0)
    if len(observed.columns) > 1:
        observed = observed.div(observed.sum(axis=1), axis=0)
    samples = rows.groupby(keys, as_index=False)["sampled"].max()
    return MixedSamples(
        sources[0],
        samples,
        observed.reset_index(drop=True),
        _loaded_matrix(season, year, matrix, list(observed)) if matrix else None,
    )


def _loaded_matrix(season: Season, year: int, name: str, stocks: list[str]) -> pd.DataFrame:
    rows = season.read("classifications", wanted_year=year)
    rows = rows[rows["matrix"] == choose(f"classification matrix of {year}", name, rows["matrix"])]
    spelt = {stock.casefold(): stock for stock in stocks}
    for column in ("true_stock", "classified_as"):
        rows[column] = [spelt.setdefault(stock.casefold(), stock) for stock in rows[column]]
    names = list(dict.fromkeys([*rows["true_stock"], *rows["classified_as"]]))
    tallies = rows.pivot_table("fish", "true_stock", "classified_as", "sum")
    tallies = tallies.reindex(index=names, columns=names).fillna(0.0)
    if not np.all(totals := tallies.sum(axis=1)):
        raise Unworkable(f'the matrix "{name}" has no fish known to be {totals.idxmin()}')
    return tallies.div(totals, axis=0)
