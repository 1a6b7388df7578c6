"""The released address of `Warehouse`, which lives in `weirhouse.api`."""

from weirhouse.api.warehouse import Warehouse

__all__ = ["Warehouse"]
