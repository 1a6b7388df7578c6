"""The headers that biologists use, and how they are compared."""

from __future__ import annotations

import re
import unicodedata
from functools import cache

from weirhouse.load.fields import Field
from weirhouse.load.spelling.units import UNIT

SYNONYMS = {
    "stock": "stock name, population, population name, pop, system, river system, cu name, cu,"
    " conservation unit, river, river name, stream, stream name, watershed, lake, stock id",
    "species": "species name, common name, species code",
    "fishery": "fishery name, management area",
    "site": "site name, location, location name, project, project name, station, weir, stock,"
    " river, system, stream, count location, sample location, dam, facility, trap",
    "brood_year": "by, byr, brood, parent year, spawning year, spawn year, escapement year, cohort,"
    " year of spawning, year spawned, year of escapement",
    "return_year": "ry, run year, year of return, calendar year",
    "year": "season, year or avg, year or average",
    "month": "mo, mon",
    "date": "count date, sample date, catch date, landing date, date landed, date sampled,"
    " sampling date, collection date, survey date, capture date, trap date, recovery date,"
    " passage date, observation date, month day, day of year, doy, julian, julian day,"
    " julian date, jdate, jday, yday, ordinal date",
    "spawners": "total spawners, number of spawners, spawning escapement, spawner escapement,"
    " spawner abundance, adult spawners, escapement, total escapement, parent escapement,"
    " parental escapement, brood escapement, brood year escapement, by escapement,"
    " adult escapement, parents, spawn, spwn, spwnrs, nosa, s",
    "age": "age class, age group, european age, age european, euro age, eu age, age code,"
    " gilbert rich age, gilbert rich, gr age, scale age, total age, age total",
    "freshwater_age": "fw age, age fw, fw, fwa, freshwater, fresh age, age fresh, age freshwater,"
    " river age",
    "ocean_age": "o age, ocean, oa, sw age, age sw, sw, swa, saltwater age, saltwater, salt age,"
    " age salt, age saltwater, age ocean, marine age, age marine, sea age",
    "fish": "number of fish, number fish, fish count, count, number, n",
}
ABBREVIATIONS = {
    "yr": "year",
    "no": "number",
    "num": "number",
    "tot": "total",
    "ret": "return",
    "rtn": "return",
    "dist": "district",
    **dict.fromkeys(["sp", "spp", "spec"], "species"),
    **dict.fromkeys(["esc", "escap", "escape", "escp", "escpmt", "escmt", "escapmt"], "escapement"),
}
SUMMARY = re.compile(
    r"\b((sub)?totals?|sum|means?|geomean|av(g|e|er\w+|ear\w+)s?|medians?|min(imum)?|max(imum)?"
    r"|s\.?[de]|st\.?d\w*|c\.?v|variance|range|percent\w*|proportions?|overall|all years|count"
    r"|goals?|forecasts?|project(ed|ion))\b|^n$|%",
    re.IGNORECASE,
)
TOTAL_WORD = re.compile(r"((grand|sub|season)[ -]?)?totals?:?|all( ages)?", re.IGNORECASE)
NAMES_A_SUM = re.compile(r"\b((sub)?totals?|combined|all (rivers|districts|sites|stocks))\b", re.I)
TOTAL_HEADING = re.compile(
    r"(.*total.*|(adult)?(return|recruit|run)|runsize|r|sum|allage|samplesize|n)"
)
RUN_HEADINGS = ("run", "totalrun", "runsize")
"""Plain headers for the fish of one return year."""
DERIVED = re.compile(
    r"%|/|\b(per|percent\w*|pct|prop\w*|shares?|comp(osition)?|ratios?|rates?|cpue|cum\w*"
    r"|to date|lbs?|pounds|kg|price"
    r"|smolts?|fry|length|weight|mean|av(g|erage)|s[de]|cv|var\w*|log|ln|forecast\w*|predict\w*)\b",
    re.IGNORECASE,
)
LAST_WORDS = re.compile(r"(?<=[ _.])(stock([ _.]name)?|spawners|escapement|recruits)$", re.I)
"""Endings that tell what a long header holds, unless it is of only some of the fish."""
SOME_FISH = re.compile(r"male|hatchery|wild|natural|enhanced|jack|effective|index|goal", re.I)
PART_WORDS = {
    "catch": r"catch(es)?|harvests?",
    "escapement": r"esc(ap\w*)?|spawners?",
    "males": r"males?|^m$",
    "females": r"females?|^f$",
    "adults": r"adults?",
    "jacks": r"jacks?|^j$",
    "one bank": r"(left|north|east) bank",
    "the other bank": r"(right|south|west) bank",
}
QUALIFIER = re.compile(
    r"((daily|number( of)?|numbers|no\.?|n|#|counts?|fish|units?|mm|cm|days?|years?|text) ?)+"
    r"|[(\[].*[)\]]",
    re.IGNORECASE,
)


@cache
def plain(header: str) -> str:
    """A header without case, punctuation, plurals, abbreviations and units."""
    text = UNIT.sub(" ", unicodedata.normalize("NFKC", header).replace("_", " "))
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).replace("#", " no ").replace("%", " percent ")
    words = (ABBREVIATIONS.get(word, word) for word in re.findall(r"[^\W_]+", text.lower()))
    joined = "".join(word.removesuffix("s") if len(word) > 3 else word for word in words)
    return re.sub(r"(?<=[a-z]{2})yr$", "year", joined)


@cache
def spellings(field: Field) -> dict[str, int]:
    """The plain headers of a field, each with its rank."""
    synonyms = SYNONYMS.get(field.name, "").split(", ")
    names = dict.fromkeys(filter(None, map(plain, [field.name, *field.aliases, *synonyms])))
    return {name: rank for rank, name in enumerate(names)}


def is_qualifier(text: str) -> bool:
    """Whether a header's lower line only gives the unit of the line above."""
    return bool(QUALIFIER.fullmatch(text) or UNIT.fullmatch(text))


def is_derived(text: str) -> bool:
    """Whether a header names something worked out from counts, such as a percentage."""
    return bool(DERIVED.search(re.sub(r"_|(?<=[a-z])(?=[A-Z])", " ", text)))


def words_of(text: str) -> list[str]:
    """`J`, `Chin`, `2019` for `JChin_2019`."""
    return re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[^\W\d_A-Z]+|\d+|[%/]", text)


def part_named(text: str) -> str:
    """The one part of a count that a header names, such as its catch; else nothing."""
    words = " ".join(word for word in words_of(text) if not word.isdecimal())
    named = [part for part, form in PART_WORDS.items() if re.search(rf"(?i)\b({form})\b", words)]
    return named[0] if len(named) == 1 else ""
