"""Species by their common and scientific names, and by agencies' codes."""

import re

NAMES = {
    "chinook": ("king", "chin", "tshawytscha", "41", "410"),
    "sockeye": ("red", "sock", "sx", "nerka", "42", "420"),
    "coho": ("silver", "kisutch", "43", "430"),
    "pink": ("humpy", "humpback", "gorbuscha", "44", "440"),
    "chum": ("dog", "keta", "45", "450"),
}
SPECIES = {name: species for species, names in NAMES.items() for name in (species, *names)}
STEELHEAD = ("steelhead", "stlhd", "sthd", "mykiss")
IN_TITLE = re.compile(
    rf"(?<![a-z])({'|'.join(NAMES)})(?![a-z])(?! +(creek|cr|river|lake|bay|cove)\b)([ _]salmon)?",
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
