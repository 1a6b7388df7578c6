"""One method's answer for one split, in the shape that the warehouse stores."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from weirhouse.errors import WeirhouseError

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
