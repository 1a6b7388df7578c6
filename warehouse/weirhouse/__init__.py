"""Weirhouse: salmon run statistics and forecasts in one DuckDB file."""

from weirhouse.api.warehouse import Warehouse
from weirhouse.errors import WeirhouseError

__all__ = ["Warehouse", "WeirhouseError"]
