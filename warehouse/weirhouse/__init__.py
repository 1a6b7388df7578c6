"""Weirhouse: salmon run statistics and forecasts in one DuckDB file."""

from weirhouse.calls import Call, Finding, Progress
from weirhouse.errors import WeirhouseError
from weirhouse.warehouse import Warehouse

__all__ = ["Call", "Finding", "Progress", "Warehouse", "WeirhouseError"]
