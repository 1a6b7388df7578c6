"""The one configuration of `auto`, for all stocks. docs/auto.md says how it was chosen."""

from __future__ import annotations

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from weirhouse.settings import Settings

FILE = Path(__file__).with_name("configuration.toml")


class Weighting(Settings):
    """How past errors become weights, and the members' forecasts become one."""

    discount: float  # Weight of each year's error relative to the next year's.
    sharpness: float  # A weight falls as this power of the member's relative error.
    caution: float  # Years of typical errors added to both sides of that ratio, to hold it near 1.
    offset: float  # Added to counts before logs are taken, as a part of the mean return.
    power: float  # Forecasts are averaged on this scale: 0.5 is square roots.
    limit: float  # No member counts as more than this factor from the centre of them all.


class Decline(Settings):
    """How a forecast is corrected where it has lagged behind a falling run."""

    discount: float
    prior_years: float  # How many years of no error the past errors are averaged with.


class Spread(Settings):
    """How past errors become intervals."""

    discount: float
    offset: float  # Added to the forecast and the run before logs, as a part of the forecast.
    prior_years: float  # How many years of errors the usual error counts for.
    usual_run_error: float
    usual_age_error: float
    usual_pink_error: float
    stretch: float  # The logistic scale of an age or a member, per unit of mean absolute error.
    below: dict[str, float]  # For a whole run, the log of that ratio is a line in its signs.
    above: dict[str, float]


class MemberChoice(Settings):
    label: str
    name: str
    weight: float  # Before any errors are known.
    weight_alone: float  # The same, where no younger siblings have been counted.
    settings: dict[str, Any] = {}


class Configuration(Settings):
    version: str
    weighting: Weighting
    decline: Decline
    spread: Spread
    member: tuple[MemberChoice, ...]


@cache
def shipped_configuration() -> Configuration:
    return Configuration(**tomllib.loads(FILE.read_text(encoding="utf-8")))
