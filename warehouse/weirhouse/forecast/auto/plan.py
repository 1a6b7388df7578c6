"""The `[auto]` table of a plan."""

from weirhouse.settings import Settings


class AutoPlan(Settings):
    """Which methods join `auto`."""
