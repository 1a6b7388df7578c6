"""The saved queries of `sql/queries`.

A file opens with the question that it answers. Each parameter then has a line of its own:
`-- $stock: meaning` if it is required, `-- $years = 10: meaning` if it has a default, and
`-- $species =: meaning` if it is null unless given.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from weirhouse.errors import WeirhouseError, choose
from weirhouse.resources import shipped
from weirhouse.store.schema import heading_lines

PARAMETER = re.compile(r"\$(?P<name>\w+)(?: =\s*(?P<default>[^:]*))?: (?P<meaning>.+)")


@dataclass(frozen=True)
class SavedQuery:
    name: str
    sql: str

    @property
    def question(self) -> str:
        return " ".join(line for line in heading_lines(self.sql) if not PARAMETER.match(line))

    @property
    def parameters(self) -> dict[str, re.Match[str]]:
        matches = map(PARAMETER.match, heading_lines(self.sql))
        return {match["name"]: match for match in matches if match}

    @property
    def usage(self) -> str:
        """The parameters as a command line gives them, optional ones in brackets."""
        return " ".join(
            f"-p {name}=..." if p["default"] is None else f"[-p {name}={p['default'] or '...'}]"
            for name, p in self.parameters.items()
        )

    def filled(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """The given parameters, and the defaults of the others."""
        if not isinstance(given, Mapping):
            raise WeirhouseError(f"Give the parameters of {self.name} by name.")
        values = {choose("parameter", key, self.parameters): given[key] for key in given}
        for name, parameter in self.parameters.items():
            if name not in values and parameter["default"] is None:
                raise WeirhouseError(f"{self.name} needs -p {name}=VALUE: {parameter['meaning']}.")
            values.setdefault(name, parameter["default"] or None)
        return values


def saved_queries() -> dict[str, SavedQuery]:
    paths = sorted((shipped("sql") / "queries").glob("*.sql"))
    return {path.stem: SavedQuery(path.stem, path.read_text(encoding="utf-8")) for path in paths}
