"""A goal from the percentiles of past escapements, by the tiers of Clark and others (2014)."""

from __future__ import annotations

import numpy as np

from weirhouse.goals.broods import FEWEST, Broods, Subject
from weirhouse.goals.cautions import LEAST_CONTRAST
from weirhouse.goals.registry import PERCENTILE
from weirhouse.goals.result import Caution, Result

PERCENTILES = {1: (20, 60), 2: (15, 65), 3: (5, 65), None: (25, 75)}
HIGH_CONTRAST, MOST_HARVEST = 8, 0.4
ERROR = dict.fromkeys(("aerial", "index", "foot"), "high") | dict.fromkeys(
    ("weir", "tower", "sonar"), "low"
)
TITLE = "Percentiles of past escapements"
DESCRIPTION = (
    "The range lies between two percentiles of past escapements, and says nothing of yield. With a "
    "contrast over 8 they are the 20th and 60th for aerial or foot surveys (tier 1), and the 15th "
    "and 65th for full counts (tier 2). With less contrast they are the 5th and 65th (tier 3). The "
    "tiers assume a mean harvest rate of at most 40%."
)


def percentile_goal(subject: Subject) -> Result:
    broods = subject.broods(needs_recruits=False)
    error = ERROR.get(subject.settings.counting or "") or _recorded_error(broods)
    rate = subject.settings.harvest_rate
    if rate is None and broods.used["harvest_rate"].notna().any():
        rate = broods.used["harvest_rate"].mean()
    implied = _implied_rate(subject, broods) if rate is None else None
    rate = implied or rate
    tier: int | None = 3 if broods.contrast <= HIGH_CONTRAST else 2 if error == "low" else 1
    if rate is not None and rate > MOST_HARVEST:
        tier = None
    lower, upper = np.percentile(broods["spawners"], PERCENTILES[tier])
    found = {
        "model": PERCENTILE,
        "title": TITLE,
        "description": DESCRIPTION,
        "equation": "",
        "version": "1",
        "suggested_lower": lower,
        "suggested_upper": upper,
        "tier": tier,
        "lower_percentile": PERCENTILES[tier][0],
        "upper_percentile": PERCENTILES[tier][1],
        "counting_error": error,
        "harvest_rate": rate,
    }
    cautions = _cautions(broods, tier, error, rate)
    if implied:
        text = "No harvest is on record, so the rate is the share of recruits that did not spawn."
        cautions.append(Caution("harvest_implied", text, "Give it with --harvest-rate.", "note"))
    return Result(subject, broods, found, cautions)


def _implied_rate(subject: Subject, broods: Broods) -> float | None:
    """Over many broods, the recruits that did not spawn were caught. A low rate is no evidence,
    since the recruits may leave out the catch.
    """
    rows = subject.rows[subject.rows["brood_year"].isin(broods["brood_year"])]
    rows = rows[(rows["recruits"] > 0) & (rows["counting"] != "index")]
    rate = 1 - rows["spawners"].sum() / rows["recruits"].sum() if len(rows) >= FEWEST else 0
    return rate if rate > MOST_HARVEST else None


def _recorded_error(broods: Broods) -> str | None:
    """That of most of the years, if most have a counting method on record."""
    errors = broods.used["counting"].map(ERROR).dropna()
    if 2 * len(errors) < len(broods.used):
        return None
    return "low" if (errors == "low").mean() > 0.5 else "high"


def _cautions(
    broods: Broods, tier: int | None, error: str | None, rate: float | None
) -> list[Caution]:
    low, high = PERCENTILES[tier]
    span = f"the {low}th to the {high}th percentile"
    contrast, is_narrow = f"{broods.contrast:.1f}", broods.contrast < LEAST_CONTRAST
    said = []
    if tier:
        text = f"With a contrast of {contrast}, it is in tier {tier}: {span}."
        said.append(Caution("tier", text, severity="note"))
    else:
        text = (
            f"The percentile approach is advised against: the mean harvest rate is {rate:.0%}, "
            "and above 40% past escapements tend to lie below those that give most yield. If a "
            f"goal must be set, it should be {span}, as here, or higher."
        )
        said.append(Caution("harvest_rate", text))
    if rate is None:
        text = (
            "No harvest rate is on record, and one under 40% is assumed. Above that the approach "
            "is advised against."
        )
        said.append(Caution("harvest_unknown", text, "Give it with --harvest-rate."))
    if error is None and (tier == 1 or is_narrow):
        text = (
            "How the fish were counted is not on record, so the error is taken as high, as for "
            "aerial surveys."
        )
        said.append(Caution("counting_unknown", text, "Give the method with --counting."))
    if is_narrow and error != "low":
        text = (
            f"The percentile approach is advised against: contrast is {contrast}, under 4, and "
            "the counting error is high."
        )
        said.append(Caution("counting_error", text))
    elif is_narrow:
        said.append(
            Caution("contrast", f"Contrast is {contrast}, under 4, so the range is narrow.")
        )
    if zeros := int((broods["spawners"] <= 0).sum()):
        text = f"Escapements of zero ({zeros}) count in the percentiles, and not in the contrast."
        said.append(Caution("zeros", text))
    return said
