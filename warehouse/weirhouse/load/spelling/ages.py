"""Ages as headers and cells write them. A table's ages are read together: `3` is a total age
among 4 and 5, but 0.3 among 13 and 22.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping

from weirhouse.ages import Age, parse_age
from weirhouse.load.spelling.numbers import without_footnote
from weirhouse.species import SALMON, Species

SUBSCRIPTS = str.maketrans({chr(0x2080 + digit): f"_{digit}" for digit in range(10)})
WORDS = r"(?:age[ds]?|class|group|total|returns?|recruits?|run|adults?|jacks?|rec|ret|num|no|[arn])"
AFFIXED = re.compile(
    rf"(?P<prefix>(?:{WORDS}[ ._:-]*)*|X(?=\d))(?P<age>x\.\d|[\d.,_-]*\d)"
    r"(?:[ _-]*(?:yo|y\.o\.|(?:yr|year)s?(?:[ -]olds?)?|returns?|recruits?|adults?|jacks?|fish))?",
    re.IGNORECASE,
)
WITH_TOTAL = re.compile(
    r"(?:age ?)?(?:(?P<before>\d) ?\()?(?P<f>\d)\.(?P<o>\d)(?: ?\((?P<after>\d))?\)", re.IGNORECASE
)
OCEAN = re.compile(
    r"(?:age[ -])?(\d)[ -]?(?:ocean|salt|sw|m)"
    r"|(?:ocean|salt|sw|oa|m(?=\d))[ ._-]*(?:age)?[ ._-]*(\d)",
    re.I,
)
NUMBER_WORDS = ("two", "three", "four", "five", "six", "seven")
IN_WORDS = re.compile(rf"\b({'|'.join(NUMBER_WORDS)})(e?s)?\b", re.IGNORECASE)
UNAGED = re.compile(
    r"un-?aged|not aged|no age|unk(nown)?( age)?|unreadable|regen(erated)?|resorbed|\?+"
    r"|\dF|\d\.[x?]",  # Only the winters in fresh water could be read.
    re.IGNORECASE,
)


MOST_WINTERS_IN_FRESH_WATER = 4


def age_token(text: str) -> str | None:
    """An age without its decoration: `1.3` for `Age (1.3)a`. None if the text is not an age."""
    if UNAGED.fullmatch(text):
        return ""
    text = re.sub(r"(?<=\d)(['’]s| ?\+| (and|or) (older|over))$", "", text)
    if re.search(r"(?i)age|year|yr|s$", text):
        text = IN_WORDS.sub(lambda word: str(NUMBER_WORDS.index(word[1].lower()) + 2), text)
    if re.fullmatch(r"\d(\.\d+)?[eE][-+]\d\d?", text):
        text = f"{float(text):g}"
    if both := WITH_TOTAL.fullmatch(text):
        fresh, sea, total = map(int, (both["f"], both["o"], both["before"] or both["after"] or 0))
        text = f"{fresh}.{sea}" if total == fresh + sea + 1 else text
    text = re.sub(r"(\d) ?(?:sub ?(\d)|\((\d)\))$", r"\1_\2\3", text.translate(SUBSCRIPTS))
    text = re.sub(r"[()\[\]]", "", without_footnote(text)).strip()
    text = re.sub(r"^-(?=\d[.,]\d$)", "", text)  # Excel takes (1.3) for a negative number.
    if ocean := OCEAN.fullmatch(text):
        return f"x.{ocean[1] or ocean[2]}"
    if not (match := AFFIXED.fullmatch(text)):
        return None
    token = match["age"].lower().replace(",", ".").replace("-", ".")
    if re.fullmatch(r"\d\.\d{2,}", token) and abs(float(token) - round(float(token), 1)) < 1e-6:
        token = f"{float(token):.1f}"
    if match["prefix"] and re.fullmatch(r"\d_\d", token):
        return f"R{token}"  # A column's name cannot always hold a point: its neighbours will tell.
    if re.fullmatch(r"0\.\d|x?\.\d|\d[._]\d|\d\d?|\d\d\.0", token):
        return token
    return None


def standard_tokens(tokens: Iterable[str], notation: str | None) -> dict[str, str]:
    """Each token as `parse_age` takes it."""
    given = set(tokens) - {""}
    result = {token: token.removeprefix("R") for token in given}
    paired = {token for token in given if re.fullmatch(r"\d+\.\d", token)}
    if all(token.endswith(".0") for token in paired) and any(float(t) >= 3 for t in paired):
        result |= {token: token[:-2] for token in paired}  # Whole numbers saved as 4.0.
        paired = set()
    has_codes = any(re.fullmatch(r"\d\d", token) for token in result.values())
    is_gilbert_rich = _are_gilbert_rich([token for token in given if "_" in token])
    whole = [int(token) for token in result.values() if token.isdecimal()]
    for original, token in result.items():
        if "_" in token and not is_gilbert_rich and notation != "gilbert-rich":
            token = token.replace("_", ".")
        elif re.fullmatch(r"\d\d", token):
            token = f"{token[0]}.{token[1]}"
        elif token.isdecimal() and has_codes and notation in (None, "european"):
            token = f"0.{token}"  # A spreadsheet drops the zero of 03,
        elif token in ("1", "2") and paired and max(whole) <= 2 and notation != "ocean":
            token = f"{token}.0"  # and that of 1.0.
        result[original] = token
    return result | {"": ""}


def _are_gilbert_rich(tokens: list[str]) -> bool:
    """`3_2` is, and so is `R3_2` beside `R4_2`. Beside `R1_3`, or alone, it is European."""
    ages = [(int(token[-3]), int(token[-1]), token[0] == "R") for token in tokens]
    return all(1 <= second <= first for first, second, _ in ages) and any(
        first >= MOST_WINTERS_IN_FRESH_WATER or not is_name for first, _, is_name in ages
    )


def implausible(fish: Mapping[str, float], species: str) -> list[str]:
    """The ages, read as European or as totals, that make this reading unlikely for the species."""
    if not (habit := SALMON.get(species)):
        return []
    ages = {token: parse_age(token) for token in fish}
    impossible = [
        t for t, age in ages.items() if (age.freshwater or 0) > MOST_WINTERS_IN_FRESH_WATER
    ]
    unusual = [token for token, age in ages.items() if not _is_usual(age, habit)]
    is_most = sum(fish[token] for token in unusual) > 0.5 * sum(fish.values())
    return sorted(unusual if is_most else impossible)


def _is_usual(age: Age, habit: Species) -> bool:
    if age.notation == "european":
        return age.freshwater in habit.freshwater and age.ocean in habit.ocean
    return age.total is None or age.total >= habit.youngest
