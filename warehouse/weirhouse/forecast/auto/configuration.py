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
    caution: (
        float  # A log error, added to both sides of that ratio, which holds it near 1 at first.
    )
    offset: float  # Added to counts before logs are taken, as a part of the mean return.
    power: float  # Forecasts are averaged on this scale: 0.5 is square roots.
    limit: float  # No member counts as more than this factor from the centre of them all.


class Spread(Settings):
    """How past errors become intervals."""

    discount: float
    offset: float  # Added to the forecast and the run before logs, as a part of the forecast.
    prior_years: float  # How many years of errors the usual error counts for.
    usual_run_error: float
    usual_age_error: float
    usual_pink_error: float
    usual_correlation: float  # Between the errors of a group's stocks.
    stretch: float  # The logistic scale, per unit of mean absolute error.


class MemberChoice(Settings):
    label: str
    name: str
    weight: float  # Before any errors are known.
    settings: dict[str, Any] = {}


class Configuration(Settings):
    version: str
    weighting: Weighting
    spread: Spread
    member: tuple[MemberChoice, ...]


@cache
def shipped_configuration() -> Configuration:
    return Configuration(**tomllib.loads(FILE.read_text(encoding="utf-8")))
