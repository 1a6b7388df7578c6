"""What a spawner-recruit fit cannot tell, and what is doubtful in its data."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date
from typing import TYPE_CHECKING

import numpy as np

from weirhouse.goals.broods import NO_RECRUITS, Broods, Subject
from weirhouse.goals.result import Caution
from weirhouse.species import SALMON, cycle
from weirhouse.stats.spawner_recruit import trend
from weirhouse.wording import listed_in_prose, year_list

if TYPE_CHECKING:
    from weirhouse.stats import Floats
    from weirhouse.stats.spawner_recruit import Bounds

LEAST_CONTRAST = 4
NEAR_BOUND = 0.1
"""A 90% interval that ends within this share of its width of a prior's bound is cut short by it."""
MOVED_BY_PRIOR = 0.2
BARELY = 0.02
"""A peak chance this little over the one sought leaves only a sliver of a range."""


def rounded(fish: float) -> float:
    """To three figures, as goals are stated."""
    return round(float(f"{fish:.3g}"))


def of_data(subject: Subject, broods: Broods) -> Iterator[Caution]:
    if broods.contrast < LEAST_CONTRAST:
        yield Caution(
            "contrast",
            f"Contrast is {broods.contrast:.1f}, under 4: the spawners have varied too little to "
            "show the curve's shape well.",
        )
    if failed := broods.years_left_out(NO_RECRUITS):
        yield Caution(
            "zeros",
            f"Broods with no recruits are left out ({year_list(failed)}). If they truly failed, "
            "productivity is overstated.",
        )
    years, aged = broods["brood_year"].astype(int), broods["aged_recruits"]
    if len(differing := years[np.abs(aged / broods["recruits"] - 1) > 0.01]):
        yield Caution(
            "recruits",
            "The recruits that were loaded by brood year are used, and differ by over 1% from the "
            f"brood table's in {year_list(differing)}.",
        )
    if salmon := SALMON.get(subject.stock.species):
        rows = subject.rows
        waiting = rows["brood_year"] > rows["brood_year"][rows["recruits"].notna()].max()
        # A file that ends with its last recruits does not show when it was made.
        now = rows["brood_year"].max() if waiting.any() else date.today().year
        if len(
            young := years[np.isnan(aged) & (years + (salmon.cycle or salmon.youngest + 1) > now)]
        ):
            yield Caution(
                "unfinished",
                f"The broods of {year_list(young)} have recruits, but were too young to have "
                f"finished returning by {now}.",
                "If they had not, leave them out with --broods.",
            )
    if cycle(subject.stock.species) and subject.line == "all" and len(set(years % 2)) > 1:
        text = "The odd and even years are fitted together."
        yield Caution("lines", text, "--line apart fits each by itself.", "note")


def of_yield(
    subject: Subject, broods: Broods, s_msy: Floats, peak: tuple[float, float | None]
) -> Iterator[Caution]:
    """`peak` is the highest chance of the yield sought, and the spawners that have it."""
    settings, median = subject.settings, np.median(s_msy)
    if peak[0] < settings.least_chance:
        chance = f"{settings.least_chance:.0%}"
        where = f", at {rounded(peak[1]):,} spawners" if peak[1] else ""
        best = f"{peak[0]:.0%}"
        best = f"just under {best}" if best == chance else best
        yield Caution(
            "no_range",
            f"No range reaches {'an' if chance[0] == '8' else 'a'} {chance} chance of "
            f"{settings.yield_share:.0%} of MSY. The peak is {best}{where}.",
            severity="note",
        )
    elif peak[0] < settings.least_chance + BARELY <= 1:
        yield Caution(
            "narrow_range",
            f"The peak chance, {peak[0]:.1%}, is barely over the {settings.least_chance:.0%} "
            "sought. That makes the suggested range narrow: it does not mean that S_MSY is well "
            "known.",
        )
    if median > 0 and not broods.least <= median <= broods.most:
        side, edge = ("most", broods.most) if median > broods.most else ("fewest", broods.least)
        yield Caution(
            "extrapolation",
            f"S_MSY ({rounded(median):,}) lies beyond the spawners ever seen in these broods (the "
            f"{side} is {edge:,.0f}), so it is an extrapolation.",
        )
    if (failing := (s_msy <= 0).mean()) >= 0.05:
        yield Caution(
            "replacement",
            f"There is a {failing:.0%} chance that the stock cannot replace itself, and has no "
            "yield at any escapement.",
        )


def of_priors(
    quantiles: dict[str, Floats], bounds: dict[str, Bounds], flat: Floats | None
) -> Iterator[Caution]:
    """`flat` holds the quantiles of S_MSY without the plan's prior on capacity, if it has one."""
    causes = []
    for name, (low, high) in bounds.items():
        p05, _, p95 = quantiles[name]
        near = NEAR_BOUND * (p95 - p05)
        if high - p95 < near:
            causes.append(f"{name} presses on its upper bound of {high:.3g}")
        elif p05 - low < near and name == "beta" and low == 0:
            if flat is None:
                causes.append("the data do not rule out that there is no density dependence")
        elif p05 - low < near and (name != "sigma" or low > 0):
            causes.append(f"{name} presses on its lower bound of {low:.3g}")
    if flat is not None:
        p05, median, p95 = quantiles["s_msy"]
        if abs(median - flat[1]) > MOVED_BY_PRIOR * flat[1] or p95 - p05 < (flat[2] - flat[0]) / 2:
            least, middle, most = (f"{rounded(fish):,}" for fish in flat)
            causes.append(f"without the prior on capacity S_MSY is {middle} ({least} to {most})")
    if causes:
        yield Caution("prior", f"The prior drives the answer: {listed_in_prose(causes)}.")


def of_residuals(years: Floats, residuals: Floats) -> Iterator[Caution]:
    slope, p_value = trend(years, residuals)
    if p_value < 0.05:
        shown = "p < 0.001" if p_value < 0.001 else f"p = {p_value:.3f}"
        yield Caution(
            "trend",
            f"The residuals trend: productivity {'rose' if slope > 0 else 'fell'} by "
            f"{abs(np.expm1(10 * slope)):.0%} a decade ({shown}), so the whole record's curve may "
            "not hold now.",
            "Compare ricker_drift, or fit the later broods alone.",
        )
