"""The goal models that plugins offer."""

from __future__ import annotations

from typing import Any

from weirhouse.extensions.finding import Offers, require_class
from weirhouse.goals.model import GoalModel

PERCENTILE = "percentile"
EVERY_MODEL = "all"


class Models(Offers[GoalModel]):
    """One warehouse's spawner-recruit models."""

    hook = "weirhouse_goal_models"
    noun = "goal model"
    base = GoalModel

    def require(self, offered: Any) -> None:
        texts = ("title", "description", "equation", "version")
        require_class(offered, GoalModel, (PERCENTILE, EVERY_MODEL), texts)
