"""The warehouse file: opening, migrating, building views, and transactions."""

from weirhouse.store.database import Connection, Database, insert, quote, records

__all__ = ["Connection", "Database", "insert", "quote", "records"]
