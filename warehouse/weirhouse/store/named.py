"""The shipped queries that commands and reports run, by their path under `sql`."""

from weirhouse.resources import shipped


def named_query(name: str) -> str:
    return (shipped("sql") / f"{name}.sql").read_text(encoding="utf-8")
