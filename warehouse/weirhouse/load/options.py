"""What the user says about a file that the file does not say itself."""

import codecs
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any

from weirhouse.errors import WeirhouseError, choose

UNITS = {"fish": 1.0, "thousands": 1e3, "millions": 1e6}
CHOICES = {
    "units": tuple(UNITS),
    "ages": ("european", "gilbert-rich", "ocean"),
    "decimal": ("point", "comma"),
    "dates": ("month-first", "day-first"),
    "sum_repeats": ("catch", "all"),
    "counts": ("daily", "cumulative"),
}
REPEATABLE = ("sheet", "missing", "ignore")


@dataclass(frozen=True)
class Options:
    """The options of `weirhouse load`. None leaves a matter to what the file says."""

    stock: str | None = None
    species: str | None = None
    fishery: str | None = None
    site: str | None = None
    year: int | None = None
    set: Mapping[str, Any] = field(default_factory=dict)
    sheet: Sequence[str] = ()
    range: str | None = None
    map: Mapping[str, str] = field(default_factory=dict)
    ignore: Sequence[str] = ()
    across: str | None = None
    units: str | None = None
    ages: str | None = None
    missing: Sequence[str] = ()
    decimal: str | None = None
    dates: str | None = None
    encoding: str | None = None
    sum_repeats: str | None = None
    counts: str | None = None
    dry_run: bool = False
    replace: bool = False

    def __post_init__(self) -> None:
        for name, choices in CHOICES.items():
            if given := getattr(self, name):
                object.__setattr__(
                    self, name, choose(f"--{name.replace('_', '-')}", given, choices)
                )
        for name in REPEATABLE:
            given = getattr(self, name)
            several = given if isinstance(given, list | tuple) else [given]
            object.__setattr__(self, name, tuple(str(one) for one in several if one is not None))
        try:
            codecs.lookup(self.encoding or "utf-8")
        except LookupError:
            raise WeirhouseError(f'There is no encoding "{self.encoding}".') from None

    def stand_in(self, name: str) -> str | None:
        """The value that the user gave for every row of a field."""
        named = (
            getattr(self, name) if name in ("stock", "species", "fishery", "site", "year") else None
        )
        value = self.set.get(name, named)
        return None if value is None else str(value).strip() or None

    def given(self) -> dict[str, Any]:
        return {f.name: value for f in fields(self) if (value := getattr(self, f.name))}
