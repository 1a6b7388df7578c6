"""The `[goal]` table of a plan."""

from weirhouse.settings import Settings


class GoalPlan(Settings):
    """How escapement goals are analysed."""
