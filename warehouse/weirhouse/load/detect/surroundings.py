"""What titles, notes and a sheet's name say about a table: its stock, species and units."""

from __future__ import annotations

import re

from weirhouse.species import IN_TITLE

TABLE_WORDS = (
    r"brood[ _]*(year[ _]*)?tables?|brood|tables?|sheet|feuil|tabelle|hoja|data(set)?"
    r"|summary|totals?|returns?|recruits?|spawners?|escapements?|daily|counts?|samples?|asl|ages?"
    r"|query|results?|final|main|all|master|raw|input|output|copy|appendix|salmon|long|wide|rows"
    r"|charts?|graphs?|plots?|figures?|figs?|pivot|notes?|calc(ulation)?s?|catch|harvest|run"
    r"|estimated|historical|updated|preliminary|annual|adult|wild|export(ed)?|the|by|of|for|and"
)
GENERIC = re.compile(rf"(({TABLE_WORDS})|[\W\d_])*", re.IGNORECASE)
SUFFIX = re.compile(r"[ _-]+(brood[ _]*tables?|brood|data|daily counts?|daily|counts?)$", re.I)
PROPER_NAME = r"((?:[A-ZÀ-Þ][\w'’.-]*[ ]+){1,6})"
BEFORE_SUBJECT = re.compile(
    rf"{PROPER_NAME}((?:early|late)[ -]run )?(?i:sockeye|chinook|coho|chum|pink|brood table)\b"
)


def name_in_sheet(sheet: str | None) -> str | None:
    """`Kenai` for the sheet `Kenai Sockeye Salmon`; None for `Sheet1` or `Brood table`."""
    name = SUFFIX.sub("", " ".join(IN_TITLE.sub(" ", sheet or "").split())).strip(" _-,")
    name = re.sub(r"[ _-]*\(\)|[ _-]+(19|20)\d\d$|^(19|20)\d\d[ _-]+", "", name)
    return None if len(name) < 32 and GENERIC.fullmatch(name) else name


def name_in_title(titles: list[str]) -> str | None:
    """`Coghill Lake` for `Table 3. Coghill Lake sockeye salmon brood table, 1962-2013`."""
    for title in reversed(titles):
        title = re.sub(r"^(table|appendix) *[A-Z]?[\d.]+\W*", "", title, flags=re.IGNORECASE)
        if "\\" not in title and (match := BEFORE_SUBJECT.search(title)):
            words = IN_TITLE.split(match[1] + (match[2] or ""))[0].split()
            while words and re.fullmatch(TABLE_WORDS, words[0], re.IGNORECASE):
                words.pop(0)
            if words:
                return " ".join(words)
    return None


def year_in(text: str | None) -> str | None:
    years = re.findall(r"(?<!\d)(?:19|20)\d\d(?!\d)", text or "")
    return years[0] if len(years) == 1 else None
