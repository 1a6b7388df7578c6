"""What the user says about a file that the file does not say itself."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from weirhouse.errors import choose

UNITS = {"fish": 1.0, "thousands": 1e3, "millions": 1e6}
NOTATIONS = ("european", "gilbert-rich")


@dataclass(frozen=True)
class Options:
    stock: str | None = None
    species: str | None = None
    fishery: str | None = None
    units: str = "fish"
    ages: str = "european"
    map: Mapping[str, str] = field(default_factory=dict)
    dry_run: bool = False
    replace: bool = False

    def __post_init__(self) -> None:
        choose("unit", self.units, UNITS)
        choose("age notation", self.ages, NOTATIONS)
