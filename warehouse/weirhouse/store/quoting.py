"""Names and text, made safe to put in SQL."""


def quote(identifier: str) -> str:
    """A table or column name, safe to put in SQL."""
    return '"' + identifier.replace('"', '""') + '"'


def literal(text: object) -> str:
    """Text, safe to put in SQL where a parameter cannot go."""
    return "'" + str(text).replace("'", "''") + "'"
