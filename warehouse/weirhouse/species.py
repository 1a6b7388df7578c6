"""Each species' names, its usual ages and its cycle."""

import re
from typing import NamedTuple


class Species(NamedTuple):
    """`freshwater`, `ocean` and `youngest` are the ages at which nearly all its fish return."""

    epithet: str
    other_names: tuple[str, ...]  # Common names and agencies' codes.
    freshwater: range
    ocean: range
    youngest: int
    cycle: int | None = None  # The one age at which all return. A test ties `species_cycle` to it.


SALMON = {
    "chinook": Species("tshawytscha", ("king", "chin", "41", "410"), range(3), range(7), 3),
    "sockeye": Species("nerka", ("red", "sock", "sx", "42", "420"), range(4), range(1, 5), 3),
    "coho": Species("kisutch", ("silver", "43", "430"), range(4), range(2), 2),
    "pink": Species(
        "gorbuscha", ("humpy", "humpback", "44", "440"), range(1), range(1, 2), 2, cycle=2
    ),
    "chum": Species("keta", ("dog", "45", "450"), range(1), range(1, 7), 3),
}
SPECIES = {
    name: species
    for species, salmon in SALMON.items()
    for name in (species, salmon.epithet, *salmon.other_names)
}
SCIENTIFIC_NAMES = {name: f"Oncorhynchus {SALMON[name].epithet}" for name in sorted(SALMON)}
CYCLES = {name: salmon.cycle for name, salmon in SALMON.items() if salmon.cycle}
STEELHEAD = ("steelhead", "stlhd", "sthd", "mykiss")
IN_TITLE = re.compile(
    rf"(?<![a-z])({'|'.join(SALMON)})(?![a-z])(?! +(creek|cr|river|lake|bay|cove)\b)([ _]salmon)?",
    re.IGNORECASE,
)


def species_name(cell: str) -> str:
    """The stored name. A species that is not one of the five keeps its own, in lower case."""
    name = cell.lower().rstrip(".").removesuffix(" salmon").removeprefix("salmon, ")
    name = re.sub(r"^(o\.|oncorhynchus) *", "", name)
    if name in STEELHEAD:
        return STEELHEAD[0]
    return SPECIES.get(name) or SPECIES.get(name.removesuffix("s"), name)


def species_in(text: str) -> set[str]:
    """The species that a title names. Coho Creek names none."""
    return {match[1].lower() for match in IN_TITLE.finditer(text)}


def cycle(species: str) -> int | None:
    """The total age of every fish of the species, aged or not, if they all return at one."""
    return CYCLES.get(species)


def line_step(species: str) -> int:
    """Years between the runs of one line."""
    return CYCLES.get(species, 1)
