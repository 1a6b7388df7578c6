"""The `[season]` table of a plan."""

from weirhouse.settings import Settings


class SeasonPlan(Settings):
    """How a season's run is split into stocks and ages."""
