"""Weirhouse: salmon run statistics and forecasts in one DuckDB file."""

from weirhouse.errors import WeirhouseError
from weirhouse.warehouse import Warehouse

__all__ = ["Warehouse", "WeirhouseError"]
