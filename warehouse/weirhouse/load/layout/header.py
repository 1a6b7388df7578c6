"""What each column of a table holds."""

from __future__ import annotations

from dataclasses import dataclass, field

from weirhouse.findings import Unreadable
from weirhouse.load.layout.across import Across
from weirhouse.load.layout.headings import Heading


@dataclass
class Part:
    """One of the parts that add up to the values: its column for each label, or for ""."""

    name: str
    columns: dict[str, Heading]


@dataclass
class Header:
    """`lacks` are the fields it should have had. A doubt refuses the load; a caution warns."""

    row: int
    headings: list[Heading]
    columns: dict[str, Heading] = field(default_factory=dict)
    across: Across | None = None
    parts: list[Part] = field(default_factory=list)
    shares_of: Heading | None = None
    totals: list[Heading] = field(default_factory=list)
    lacks: list[str] = field(default_factory=list)
    doubts: list[Unreadable] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)

    @property
    def labels(self) -> dict[Heading, str]:
        return self.across.labels if self.across else {}

    @property
    def used(self) -> list[Heading]:
        added = [one for part in self.parts for one in part.columns.values()]
        added += filter(None, [self.shares_of])
        return sorted({*self.columns.values(), *self.labels, *added}, key=lambda one: one.column)

    @property
    def score(self) -> tuple[bool, int]:
        return not self.lacks, len(self.columns) + (len(self.labels) + 2) * bool(
            self.columns and self.across
        )

    def has(self, name: str) -> bool:
        return name in self.columns or bool(self.across and self.across.field.name == name)
