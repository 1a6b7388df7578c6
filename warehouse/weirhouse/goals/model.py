"""What a goal model is, what it is given, and what it gives back."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar

import numpy as np

from weirhouse.settings import Settings
from weirhouse.stats import Flags, Floats
from weirhouse.stats.spawner_recruit import Draws, Priors, draw_curve


@dataclass(frozen=True)
class GoalData:
    """One stock's usable broods, oldest first, and how they are to be fitted."""

    stock: str
    species: str
    brood_years: Floats
    spawners: Floats
    recruits: Floats
    times: Floats  # Years since the first brood; generations, for one line of pink salmon.
    period: Flags  # The broods whose productivity the reference points are for, if it changes.
    priors: Priors
    draws: int
    seed: int

    def draw(self, **options: Any) -> Draws:
        """The posterior under `priors`. The options are `curve`, `covariance` and `theta`."""
        random = np.random.default_rng(self.seed)
        return draw_curve(self.spawners, self.recruits, self.priors, self.draws, random, **options)


@dataclass(frozen=True)
class Posterior:
    """Equally likely draws of a curve's parameters."""

    ln_alpha: Floats
    beta: Floats
    sigma: Floats
    phi: Floats | None = None
    curve: str = "ricker"
    scores: Floats | None = None  # Each brood's leave-one-out log density of ln(R / S).
    others: Mapping[str, Floats] = field(default_factory=dict)  # Draws of further parameters.
    productivity: Floats | None = None  # Each brood's own ln alpha, if it changes with time.


class GoalModel(Settings):
    """A spawner-recruit model. Its annotated fields are its settings."""

    name: ClassVar[str]
    """What plans and --model call it."""
    title: ClassVar[str] = ""
    description: ClassVar[str] = ""
    """A paragraph for the review's methods section, in Markdown with $TeX$."""
    equation: ClassVar[str] = ""
    version: ClassVar[str] = "1"
    """Recorded with each fit. Raise it when the model's results change."""

    def fit(self, data: GoalData) -> Posterior:
        """Draw the posterior, or raise `Decline`."""
        raise NotImplementedError(f"{type(self).__name__} has no fit() of its own")
