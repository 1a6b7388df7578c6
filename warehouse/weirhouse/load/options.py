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
    "day_numbers": ("year", "month", "excel", "excel-1904", "1970"),
    "sum_repeats": ("catch", "all"),
    "counts": ("daily", "cumulative"),
    "estimated": ("included", "added"),
    "jacks": ("apart", "added"),
    "lengths": ("mm", "cm", "inches"),
    "zeros": ("keep",),
}
OF_THE_LOAD = ("layout", "save_layout", "name", "dry_run", "replace")
NAMED = ("stock", "species", "fishery", "site", "year")
"""The fields that have an option of their own."""


@dataclass(frozen=True)
class Rules:
    """How cells are read. Options and layouts share these; None leaves a matter to detection."""

    units: str | None = None
    ages: str | None = None
    decimal: str | None = None
    dates: str | None = None
    day_numbers: str | None = None
    sum_repeats: str | None = None
    counts: str | None = None
    estimated: str | None = None
    jacks: str | None = None
    lengths: str | None = None
    zeros: str | None = None
    missing: Sequence[str] = ()
    skip_rows: Sequence[str] = ()
    means: Mapping[str, str] = field(default_factory=dict)
    where: Mapping[str, str] = field(default_factory=dict)
    set: Mapping[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for name, choices in CHOICES.items():
            if given := getattr(self, name):
                flag = f"--{name.replace('_', '-')}"
                object.__setattr__(self, name, choose(flag, str(given), choices))
        for each in fields(self):
            given = getattr(self, each.name)
            if each.type == Sequence[str]:
                several = given if isinstance(given, list | tuple) else [given]
                given = tuple(str(one) for one in several if one is not None)
            elif each.name in ("means", "where", "set", "map"):
                if not isinstance(given or {}, Mapping):
                    raise WeirhouseError(f"{each.name} takes names with values, not {given!r}.")
                given = {str(k): str(x).strip() for k, x in (given or {}).items() if x is not None}
            object.__setattr__(self, each.name, given)

    def given(self, of: type | None = None) -> dict[str, Any]:
        """The matters that are said, of all or of one class's."""
        return {f.name: value for f in fields(of or self) if (value := getattr(self, f.name))}


@dataclass(frozen=True)
class Options(Rules):
    """The options of `weirhouse load`."""

    stock: str | None = None
    species: str | None = None
    fishery: str | None = None
    site: str | None = None
    year: int | None = None
    sheet: Sequence[str] = ()
    range: str | None = None
    map: Mapping[str, str] = field(default_factory=dict)
    ignore: Sequence[str] = ()
    across: str | None = None
    encoding: str | None = None
    layout: Any = None
    save_layout: Any = None
    name: str | None = None
    dry_run: bool = False
    replace: bool = False

    def __post_init__(self) -> None:
        super().__post_init__()
        try:
            "".encode(codecs.lookup(str(self.encoding or "utf-8")).name)
        except LookupError:
            raise WeirhouseError(f'There is no encoding "{self.encoding}".') from None

    @property
    def stand_ins(self) -> dict[str, str]:
        """The values that the user gave for every row."""
        named = {name: str(getattr(self, name) or "").strip() for name in NAMED}
        return {name: value for name, value in (named | dict(self.set)).items() if value}

    @property
    def of_reading(self) -> dict[str, Any]:
        """The options that say how the file is read, and not what is done with it."""
        return {name: value for name, value in self.given().items() if name not in OF_THE_LOAD}
