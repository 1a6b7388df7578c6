"""Decides which column holds each field."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from weirhouse.load import fields
from weirhouse.load.fields import Field
from weirhouse.load.layout.headings import CODED, Heading, called
from weirhouse.load.layout.vocabulary import plain, spellings
from weirhouse.species import SPECIES

Rank = tuple[int, ...]
NAMES = ("stock", "fishery", "site")


def named(headings: Sequence[Heading], text: str) -> list[Heading]:
    """The columns that `--map` names: one header, or several with + between them."""
    parts = [called(headings, name.strip()) for name in text.split("+")]
    return called(headings, text) or [one for part in parts if all(parts) for one in part]


def match_fields(
    wanted: Iterable[Field], headings: Sequence[Heading], mapped: Mapping[str, str]
) -> dict[str, list[Heading]]:
    """Each field's best column. It has several where nothing tells them apart."""
    claims: list[tuple[Rank, int, Field, Heading]] = []
    readings = [(heading, list(heading.readings())) for heading in headings if heading.parts]
    for order, field in enumerate(wanted):
        if field.name in mapped:
            claims += [((-1,), order, field, one) for one in named(headings, mapped[field.name])]
            continue
        for heading, texts in readings:
            if rank := _rank(field, heading, texts):
                claims.append((rank, order, field, heading))
    matched: dict[str, list[Heading]] = {}
    best: dict[str, Rank] = {}
    taken: set[int] = set()
    for rank, _, field, heading in sorted(claims, key=lambda claim: claim[:2]):
        if heading.column not in taken and best.setdefault(field.name, rank) == rank:
            matched.setdefault(field.name, []).append(heading)
            taken.add(heading.column)
    return matched


def _rank(field: Field, heading: Heading, texts: list[tuple[tuple[int, int], str]]) -> Rank | None:
    known = spellings(field)
    if field.name in NAMES or field.picky:  # R writes list.stock for the stock of a list.
        texts = [*texts, ((3, 0), plain(heading.last.rpartition(".")[2]))]
    if heading.last.lower() == "sp" and heading.is_numeric and not SPECIES.keys() & heading.sample:
        texts = [((0, 0), plain("spawners"))]
    ranks = [(*certainty, known[text]) for certainty, text in texts if text in known]
    if not ranks:
        return None
    rank = min(ranks)
    is_alias = rank[-1] > 0 or rank[0] > 1
    if rank[0] > 1 and CODED.search(heading.last) and heading.is_numeric and field.name != "sex":
        return None  # A database's key.
    if is_alias and field.picky and not any(map(field.knows, set(heading.sample))):
        return None
    is_code = is_alias and field.read is fields.text and field.name in NAMES and heading.is_numeric
    return (is_code, *rank)
