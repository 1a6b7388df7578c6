"""Writes a call as the command or the SQL that repeats it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any


def command(name: str, /, *arguments: object, **options: Any) -> str:
    """A list repeats its flag, a tuple follows one flag, and a mapping gives NAME=VALUE."""
    words = ["weirhouse", *name.split(), *map(_quoted, arguments)]
    for option, given in options.items():
        flag = f"--{option.replace('_', '-')}"
        if isinstance(given, Mapping):
            given = list(_pairs(given))
        for value in given if isinstance(given, list) else [given]:
            if value is not None and value is not False:
                values = value if isinstance(value, tuple) else () if value is True else (value,)
                words += [flag, *map(_quoted, values)]
    return " ".join(words)


def _pairs(given: Mapping[str, Any], within: str = "") -> Iterator[str]:
    for key, value in given.items():
        if isinstance(value, Mapping):
            yield from _pairs(value, f"{within}{key}.")
        else:
            yield f"{within}{key}={'; '.join(value) if isinstance(value, list) else value}"


def _quoted(value: object) -> str:
    """Double quotes serve in every shell, unless the text holds what a shell would expand there."""
    text = f"{value:.15g}" if isinstance(value, float) else str(value)
    if re.fullmatch(r"[-\w.=:/]+", text):
        return text
    if re.search(r'[$`"\\!]', text):
        return "'" + text.replace("'", "'\"'\"'") + "'"
    return f'"{text}"'


def filled_in(query: str, parameters: Mapping[str, Any]) -> str:
    """A query with its parameters written out, so that it can be pasted and run."""

    def literal(found: re.Match[str]) -> str:
        value = parameters[found[1]]
        if isinstance(value, str):
            return "'" + value.replace("'", "''") + "'"
        return "null" if value is None else str(value)

    return re.sub(r"\$(\w+)", literal, query)
