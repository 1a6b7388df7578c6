"""What a header says of its column, such as its age or species. Its other words are its tag."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from weirhouse.load import fields
from weirhouse.load.fields import Field
from weirhouse.load.layout.headings import FILLER, Heading
from weirhouse.load.layout.vocabulary import part_named, words_of
from weirhouse.load.spelling.ages import age_token
from weirhouse.load.spelling.dates import looks_like_date, middle_of, month_number
from weirhouse.load.spelling.units import UNIT
from weirhouse.species import SPECIES, species_name

TAGGED_AGE = re.compile(r"(\D*?)[ ._-]*(\d[._]\d|\d\d?)[ ._-]*(\D*)")
WATER = re.compile(r"\w+ (creek|cr|river|lake|bay|cove)\b", re.IGNORECASE)
RUN_TOGETHER = re.compile(r"adults?|jacks?|total|daily|^j(?=chin|coho)", re.IGNORECASE)
OTHER_FISH = ("steelhead", "lamprey", "shad")


class Label(NamedTuple):
    value: str
    tag: str = ""


def read_labels(field: Field, headings: Sequence[Heading]) -> dict[Heading, Label]:
    """The columns that are headed by a value of the field."""
    named = [one for one in headings if one.parts]
    if field.read is fields.age:
        return _ages(field, named)
    if field.read in (fields.day, fields.month):
        test = looks_like_date if field.read is fields.day else month_number
        texts = {one: (field.spans and middle_of(one.core[-1])) or one.core[-1] for one in named}
        return {one: Label(text) for one, text in texts.items() if test(text)}
    found = {one: label for one in named if (label := label_in(field, _own_text(one)))}
    if len({label.value for label in found.values()}) < 2:  # One word above them all is a title.
        found = {one: label for one in named if (label := label_in(field, one.last))}
    return {
        one: label
        for one, label in found.items()
        if one.is_numeric or not one.sample or (field.read is fields.year and not label.tag)
    }


def _own_text(heading: Heading) -> str:
    above = [part for part in heading.parts[:-1] if len(part) < 25 and not FILLER.match(part)]
    return " ".join([*above, heading.last])


def label_in(field: Field, text: str) -> Label | None:
    """The one value of the field that the words name."""
    text = re.sub(r"\b(\d{4})[-–/](?:\d\d)?(\d\d)\b", _first_of_winter, UNIT.sub("", text))
    words = words_of(RUN_TOGETHER.sub(r" \g<0> ", WATER.sub("", text)))
    meanings = [_meaning(field, word) for word in words]
    if len(found := set(meanings) - {None}) != 1:
        return None
    rest = (word for word, meaning in zip(words, meanings, strict=True) if not meaning)
    filler = (
        "x",
        "y",
        "by",
        "ry",
        "year",
        "salmon",
        *"abcdefgh"[: 8 * (field.read is fields.year)],
    )
    return Label(found.pop() or "", " ".join(word for word in rest if word.lower() not in filler))


def _first_of_winter(match: re.Match[str]) -> str:
    return match[1] if (int(match[1]) + 1) % 100 == int(match[2]) else f"{match[0]} mean"


def _meaning(field: Field, word: str) -> str | None:
    if field.read is fields.species:
        name = species_name(word)
        return name if (name in SPECIES and word.isalpha()) or name in OTHER_FISH else None
    if field.read is fields.year:
        return word if len(word) == 4 and field.can_read(word) else None
    if field.name == "sex":
        return {"males": "male", "females": "female"}.get(part_named(word))
    if field.stems:
        return field.stem_of(word)
    return field.read(word, fields.ANY) if field.can_read(word) else None


def _ages(field: Field, headings: list[Heading]) -> dict[Heading, Label]:
    """Tagged columns, such as `catch_age4` and `H.1.3`, count only where none is plainer."""
    texts = {one: UNIT.sub("", one.core[-1]).replace("()", "").strip() for one in headings}
    by_sex = any(re.fullmatch(r"[fF]\d", text) for text in texts.values())
    plain, tagged = {}, {}
    for one, text in texts.items():
        token = age_token(text) if not (by_sex and re.fullmatch(r"[mM]\d", text)) else None
        if text.lower() == "other" and "other" in dict(field.words):
            plain[one] = Label("other")
        elif token is not None and (one.is_numeric or not text.startswith("X.")):  # R's no name.
            plain[one] = Label(token or "unaged")
        elif len(one.core) > 1 and part_named(text) and (token := age_token(one.core[-2])):
            tagged[one] = Label(token, text)
        elif label := _tagged_age(text):
            tagged[one] = label
    if any(label.value[-1].isdecimal() for label in plain.values()):
        return plain
    tags = [label.tag for label in tagged.values()]
    return {
        one: label
        for one, label in tagged.items()
        if tags.count(label.tag) > 1 or (part_named(label.tag) and len(tags) > 1)
    }


def _tagged_age(text: str) -> Label | None:
    """`wk3` is no age: a bare number needs the word, or a tag that is often put to ages."""
    if not (match := TAGGED_AGE.fullmatch(text)):
        return None
    words = words_of(f"{match[1]} {match[3]}")
    tag = " ".join(word for word in words if word.lower() not in ("age", "aged"))
    is_said = len(match[2]) == 3 or len(tag.split()) < len(words) or part_named(tag)
    is_usual = re.fullmatch(r"(?i)p(r|rop|ct)?|%", tag) and match[2].strip("0") not in ("", "1")
    token = age_token(f"R{match[2]}")
    return Label(token, tag) if token and (is_said or is_usual) else None
