"""Age classes. They are text: `1.3`, `5` (total only), `x.3` (ocean only) or empty (not aged)."""

import re
from dataclasses import dataclass
from functools import cache

OLDEST = 12
"""No Pacific salmon lives longer, so a larger total age is a misread column."""


@dataclass(frozen=True)
class Age:
    """Winters in fresh water and at sea, and years since spawning, as far as each is known."""

    freshwater: int | None = None
    ocean: int | None = None
    total: int | None = None

    @property
    def label(self) -> str:
        """The stored form: European where it is known."""
        if self.ocean is not None:
            return f"{'x' if self.freshwater is None else self.freshwater}.{self.ocean}"
        return "" if self.total is None else str(self.total)

    @property
    def gilbert_rich(self) -> str:
        """`5_2` for `1.3`; the stored form where the freshwater age is unknown."""
        return self.label if self.freshwater is None else f"{self.total}_{self.freshwater + 1}"

    @property
    def notation(self) -> str:
        """How much of the age is known: european, ocean, total or unaged."""
        if self.ocean is not None:
            return "ocean" if self.freshwater is None else "european"
        return "unaged" if self.total is None else "total"

    def younger(self, years: int = 1) -> "Age | None":
        """The same brood's age class that returned `years` earlier, if there can be one."""
        ocean = None if self.ocean is None else self.ocean - years
        total = None if self.total is None else self.total - years
        if (ocean is not None and ocean < 0) or (total is not None and total < 1):
            return None
        return None if self.notation == "unaged" else Age(self.freshwater, ocean, total)


def european(freshwater: int, ocean: int) -> Age:
    return Age(freshwater, ocean, freshwater + ocean + 1)


@cache
def parse_age(text: str, gilbert_rich: bool = False) -> Age:
    """Read an age. `5_2` is always Gilbert-Rich; `5.2` is only when `gilbert_rich` is set."""
    text = text.strip()
    if not text:
        return Age()
    if match := re.fullmatch(r"[xX]?\.(\d)", text):
        return Age(ocean=int(match[1]))
    if re.fullmatch(r"\d{1,2}", text):
        age = Age(total=int(text))
    elif match := re.fullmatch(r"(\d)([._])(\d)", text):
        first, second = int(match[1]), int(match[3])
        if match[2] == "." and not gilbert_rich:
            age = european(first, second)
        elif 1 <= second <= first:
            age = european(second - 1, first - second)
        else:
            raise ValueError(f"{text} is not a Gilbert-Rich age: the total age comes first")
    else:
        raise ValueError(f"{text} is not an age such as 1.3, 5_2, 5 or x.3")
    if not 1 <= (age.total or 0) <= OLDEST:
        raise ValueError(f"{text} is not a possible age for a salmon")
    return age
