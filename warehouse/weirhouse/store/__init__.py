"""The warehouse file: opening, migrating, building views, and transactions."""

from weirhouse.store.database import Connection, Database, insert, next_id, records
from weirhouse.store.quoting import quote
from weirhouse.store.work import Interrupted

__all__ = ["Connection", "Database", "Interrupted", "insert", "next_id", "quote", "records"]
