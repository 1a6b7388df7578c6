"""Scale-pattern analysis: a rule learnt from scales of known origin classifies the rest."""

from __future__ import annotations

import numpy as np
import pandas as pd

from weirhouse.errors import choose
from weirhouse.plan.split_methods import ScaleRule
from weirhouse.season.estimate import Unworkable
from weirhouse.season.scope import Season
from weirhouse.season.splits.mixed_samples import MixedSamples
from weirhouse.stats.discriminant import classification_matrix, discriminant, stepwise

FEWEST_STANDARDS = 10


def classify_scales(season: Season, year: int, age: str | None, rule: ScaleRule) -> MixedSamples:
    """Classify one year's mixed samples.

    Each stock's every `hold_out`-th standard is kept from the learning, so the matrix measures the
    very rule that classifies the mixed samples, on fish that it has not seen.
    """
    years = rule.standard_years or (year,)
    scales, x = _complete_scales(season, [*years, year], age, rule)
    known = scales[scales["stock"].notna() & scales["year"].isin(years)]
    sizes = known["stock"].value_counts().sort_index()
    fewest = max(FEWEST_STANDARDS, rule.hold_out)
    if len(sizes) < 2 or sizes.min() < fewest:
        found = ", ".join(f"{size} of {stock}" for stock, size in sizes.items()) or "none"
        raise Unworkable(
            f"it needs {fewest} scales or more from each of two stocks or more, and has {found}"
        )
    stocks = list(sizes.index)
    truth = np.array([stocks.index(stock) for stock in known["stock"]])
    held = ((known.groupby("stock").cumcount() + 1) % rule.hold_out == 0).to_numpy()
    standards = x.loc[known.index].to_numpy()

    steps = stepwise(standards[~held], truth[~held])
    strong = [step.f_to_enter >= rule.f_to_enter for step in steps]
    columns = [step.column for step in steps[: [*strong, False].index(False)][: rule.max_features]]
    if not columns:
        raise Unworkable("no feature of the scales tells the stocks apart")
    fitted = discriminant(standards[~held][:, columns], truth[~held])
    matrix = classification_matrix(truth[held], fitted.classify(standards[held][:, columns]))

    mixed = scales[scales["stock"].isna() & (scales["year"] == year)]
    decisions = fitted.classify(x.loc[mixed.index].to_numpy()[:, columns])
    tallies = pd.DataFrame(np.eye(len(stocks))[decisions], columns=stocks)
    tallies = tallies.groupby(mixed["date"].to_numpy()).sum()
    sampled = tallies.sum(axis=1)
    return MixedSamples(
        "measured scales",
        pd.DataFrame({"date": tallies.index, "sampled": sampled.to_numpy()}),
        tallies.div(sampled, axis=0).reset_index(drop=True),
        pd.DataFrame(matrix, stocks, stocks),
        [
            {
                "step": number,
                "feature": x.columns[step.column],
                "f_to_enter": step.f_to_enter,
                "accuracy": step.accuracy,
                "is_used": step.column in columns,
            }
            for number, step in enumerate(steps, start=1)
        ],
    )


def _complete_scales(
    season: Season, years: list[int], age: str | None, rule: ScaleRule
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """What is known of each scale, and its measurements. A scale that lacks one is left out."""
    rows = season.read("scales", wanted_years=years)
    rows = rows[rows["age"] == age] if age else rows
    if rows.empty:
        raise Unworkable(f"there are no measured scales{f' of age {age}' if age else ''}")
    x = rows.pivot(index="number", columns="feature", values="value")
    if rule.features:
        x = x[list(dict.fromkeys(choose("scale feature", f, x.columns) for f in rule.features))]
    complete = x.dropna()
    if len(complete) < len(x):
        season.note(
            f"{len(x) - len(complete):,} of {len(x):,} scales lack a measurement, most often "
            f"{x.isna().sum().idxmax()}, and are left out."
        )
    return rows.drop_duplicates("number").set_index("number").loc[complete.index], complete
