"""Time-of-entry curves: given, fitted to one year, or averaged over several; and shifted."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd

from weirhouse.plan.split_methods import FittedCurve, GivenCurve
from weirhouse.season.estimate import Estimate, Unworkable
from weirhouse.season.parts import Fork, Parts
from weirhouse.season.scope import Season
from weirhouse.season.splits.mixed_samples import MixedSamples, loaded_shares
from weirhouse.season.splits.scales import classify_scales
from weirhouse.stats.logistic import Logistic, NoCurve, average_curve, binomial_fit, linearised_fit

STRAY_DAYS = 90
"""A mixed sample this far from the year's median sample is not of the same run."""
LOOSE_DAYS = 5
"""A midpoint with a larger standard error hardly places the curve."""


@dataclass(frozen=True)
class YearCurve:
    year: int
    curve: Logistic
    points: pd.DataFrame  # Rows for `split_sample`.
    mixed: MixedSamples


def given_curve(season: Season, method: GivenCurve) -> Estimate:
    basis = "Given in the plan" + _moved(method.shift)
    midpoint = season.placed(method.midpoint) + method.shift
    return Estimate("logistic", basis, origin=midpoint, c1=method.slope)


def fitted_curve(season: Season, parts: Parts, fork: Fork, method: FittedCurve) -> Estimate:
    fits = yearly_curves(season, parts, fork, method, method.years or (season.year,))
    curve = average_curve([fit.curve for fit in fits])
    midpoint = (
        season.placed(method.midpoint) if method.midpoint else curve.midpoint
    ) + method.shift
    own = fits[0]
    basis = f"{method.name.capitalize()} fit to {own.mixed.source}"
    basis += f" of age {method.age}" if method.age else ""
    basis += ", corrected for misclassification" if own.mixed.matrix is not None else ""
    details, days = {}, None
    if [fit.year for fit in fits] == [season.year]:
        days = season.day(own.points["date"])
        _note_weak_fit(season, method, curve, days)
        details = {
            "split_sample": own.points.to_dict("records"),
            "split_matrix": own.mixed.matrix_rows(),
            "split_feature": own.mixed.steps,
        }
    elif len(fits) == 1:
        basis += f", in {own.year}"
    else:
        basis += f", averaged over {len(fits)} years from {own.year} to {fits[-1].year}"
    return Estimate(
        "logistic",
        basis + _moved(midpoint - curve.midpoint),
        origin=midpoint,
        c1=curve.slope,
        first_day=None if days is None else int(days.min()),
        last_day=None if days is None else int(days.max()),
        midpoint_se=None if method.assumes else curve.midpoint_se,
        details=details,
    )


def _note_weak_fit(season: Season, method: FittedCurve, curve: Logistic, days: pd.Series) -> None:
    """In season, a curve whose midpoint is still to come is set aside, and needs no note."""
    if season.is_under_way:
        return
    if not days.min() <= curve.midpoint <= days.max():
        season.note(
            f'"{method.title}" puts the midpoint on day {curve.midpoint:.0f}, outside the samples '
            f"of days {days.min()} to {days.max()}. The split rests on an extrapolation."
        )
    elif (curve.midpoint_se or 0) > LOOSE_DAYS:
        season.note(
            f'The midpoint of "{method.title}" has a standard error of {curve.midpoint_se:.0f} '
            "days, so the samples hardly fix the curve."
        )


def yearly_curves(
    season: Season, parts: Parts, fork: Fork, method: FittedCurve, years: Sequence[int]
) -> list[YearCurve]:
    """A curve for each of the years that gives one. The others are noted."""
    fits, failures = [], []
    for year in sorted(set(years)):
        try:
            fits.append(_year_curve(season, parts, fork, method, year))
        except (NoCurve, Unworkable) as error:
            failures.append((year, str(error)))
    if not fits:
        raise Unworkable(failures[-1][1])
    for year, cause in failures:
        season.note(f'"{method.title}" has no curve for {year}: {cause}.')
    return fits


def _year_curve(
    season: Season, parts: Parts, fork: Fork, method: FittedCurve, year: int
) -> YearCurve:
    if method.scales:
        mixed = classify_scales(season, year, method.age, method.scales)
    else:
        mixed = loaded_shares(season, year, method.source, method.age, method.matrix)
    known = {name.casefold() for name in parts.names}
    if strangers := [name for name in mixed.observed if name.casefold() not in known]:
        season.note(f"The {mixed.source} name stocks that are left out: {', '.join(strangers)}.")
    share, in_parent = _second_share(mixed.corrected(), parts, fork)
    points = mixed.samples[["date", "sampled"]].assign(
        sampled=mixed.samples["sampled"] * in_parent,
        observed=_second_share(mixed.observed, parts, fork)[0],
        share=share,
    )[in_parent > 0]
    if points.empty:
        raise Unworkable(f"there are no mixed samples of {fork.parent} in {year}")
    is_stray = (points["date"] - points["date"].median()).abs().dt.days > STRAY_DAYS
    for date in points["date"][is_stray]:
        season.note(
            f"The mixed sample of {date:%Y-%m-%d} is far from the others, and is left out. "
            "Check its date."
        )
    points = points[~is_stray]
    days, shares = season.day(points["date"], year).to_numpy(float), points["share"].to_numpy()
    if method.name == "linearised":
        curve = linearised_fit(days, shares, method.patch)
    else:
        sizes = points["sampled"].to_numpy(float) if points["sampled"].notna().all() else None
        curve = binomial_fit(days, shares, sizes)
    return YearCurve(year, curve, points, mixed)


def _second_share(shares: pd.DataFrame, parts: Parts, fork: Fork) -> tuple[pd.Series, pd.Series]:
    """The second side's share of the fork's parent, and the parent's share of the sample."""
    sides = []
    for side in (fork.first, fork.second):
        names = {name.casefold() for name in parts.within(side)}
        sides.append([column for column in shares if column.casefold() in names])
    first, second = (shares[columns].sum(axis=1) for columns in sides)
    if len(shares.columns) == 1 and any(sides) and fork.parent == parts.whole:
        first, second = (first, 1 - first) if sides[0] else (1 - second, second)
    elif not all(sides):
        lacking = fork.second if sides[0] else fork.first
        raise Unworkable(f'the samples name {", ".join(shares)}, but not "{lacking}"')
    return second / (first + second), first + second


def _moved(days: float) -> str:
    return f", moved {abs(days):.3g} days {'later' if days > 0 else 'earlier'}" if days else ""
