"""One method's answer for one split, in the shape that the warehouse stores."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy.special import expit

from weirhouse.errors import WeirhouseError
from weirhouse.stats import Floats

KINDS = ("catch", "escapement")


class Unworkable(WeirhouseError):
    """A method cannot be worked from these data. The message is a clause that says why."""


@dataclass(frozen=True)
class Estimate:
    """The second part's share of its parent. The fields are columns of `split_method`.

    `details` holds further rows to store, by the name of their table.
    """

    form: str
    basis: str
    origin: float | None = None
    c0: float | None = None
    c1: float | None = None
    c2: float | None = None
    c3: float | None = None
    first_day: int | None = None
    last_day: int | None = None
    midpoint_se: float | None = None
    catch_share: float | None = None
    escapement_share: float | None = None
    details: dict[str, list[dict[str, Any]]] = field(default_factory=dict)

    def shares(self, days: Floats) -> Floats:
        """A row for each day: the share of the catch, and of the escapement.

        The view `daily_split_share` does the same. Later methods need it before anything is stored.
        """
        if self.form == "constant":
            return np.tile(np.array([self.catch_share, self.escapement_share]), (len(days), 1))
        terms = [term or 0.0 for term in (self.c0, self.c1, self.c2, self.c3)]
        if self.form == "logistic":
            share = expit(terms[1] * (days - (self.origin or 0)))
        else:
            held = np.clip(days, self.first_day, self.last_day) - (self.origin or 0)
            share = np.clip(np.polynomial.polynomial.polyval(held, terms), 0, 1)
        return np.column_stack([share, share])
