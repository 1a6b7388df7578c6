"""The warehouse file: opening, migrating, building views, and transactions."""

from weirhouse.store.database import Connection, Database, insert, records
from weirhouse.store.quoting import quote

__all__ = ["Connection", "Database", "insert", "quote", "records"]
