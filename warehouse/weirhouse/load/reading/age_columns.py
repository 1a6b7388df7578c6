"""Reads a table's ages, and stops where they are implausible for the species."""

from __future__ import annotations

import re

import numpy as np

from weirhouse.ages import parse_age
from weirhouse.findings import Unreadable
from weirhouse.load.fields import Field
from weirhouse.load.formats.grid import Column
from weirhouse.load.kinds.broods import SPAWNERS, TOTAL
from weirhouse.load.layout.vocabulary import plain, spellings
from weirhouse.load.reading.cells import Cells
from weirhouse.load.spelling.ages import age_token, implausible, standard_tokens
from weirhouse.load.spelling.numbers import missing_hint, without_footnote
from weirhouse.wording import listed

GILBERT_RICH = re.compile(r"gilbert|\bg[-/_. ]?r\b", re.IGNORECASE)


def read_ages(cells: Cells, field: Field, values: dict[str, Column]) -> Column:
    """`values` are the fields read so far, of which the species and the counts are used."""
    table, words = cells.table, dict(field.words)
    notation: str | None
    has_parts = "freshwater_age" in cells.texts or field.name not in cells.texts
    if "ocean_age" in cells.texts and has_parts:
        texts, at, notation = _joined(cells), "ocean_age", "european"
    elif field.name in cells.texts:
        texts, at, notation = cells.texts[field.name], "", _notation(cells, field)
    else:
        return cells.read(field)
    if _has_named_rows(cells, field):
        words |= {cell.lower(): word for cell in texts.values if (word := _row_named(cells, cell))}
    tokens = {cell: age_token(cell) for cell in texts.values if cell and cell.lower() not in words}
    if notation != "gilbert-rich" and re.search(r"\beuro", table.heading(field.name), re.I):
        tokens = {c: f"0{t}" if t and re.fullmatch(r"\d", t) else t for c, t in tokens.items()}
    standard = standard_tokens((token for token in tokens.values() if token), notation)

    def read(cell: str) -> str | None:
        if cell.lower() in words:
            return words[cell.lower()]
        if (token := tokens.get(cell, "")) is None:
            hint = missing_hint(cell) if len(cell) <= 4 else ""  # A scale reader's error code.
            raise Unreadable(f"{cell} is not an age such as 1.3, 5_2, 5 or x.3", hint)
        if not token:
            return cells.blank(field)
        try:
            return parse_age(standard[token], notation == "gilbert-rich").label
        except ValueError as error:
            raise Unreadable(str(error), "Name the notation with --ages.") from None

    ages = cells.checked(field, texts, read, at)
    as_read = {
        cell: standard[token]
        for (cell, age) in zip(texts.values, ages.values, strict=True)
        if age and (token := tokens.get(cell))
    }
    if notation == "gilbert-rich" or any("_" in token for token in as_read.values()):
        table.understood.append("ages: Gilbert-Rich, stored as European")
    elif changed := [
        f"{cell} as {t}" for cell, t in as_read.items() if cell.isdecimal() and t != cell
    ]:
        table.understood.append(f"ages: {listed(changed, 6)}")
    if notation is None and "species" in values:
        _check_plausible(cells, texts.map(as_read.get), values)
    return ages


def _has_named_rows(cells: Cells, field: Field) -> bool:
    """With years across, the column of ages also names the rows of spawners and of totals."""
    header = cells.table.header
    is_of_returns = cells.kind.columns.keys() >= {"brood_year", "return_year", "fish"}
    return is_of_returns and bool(header.across) and field.name in header.columns


def _row_named(cells: Cells, cell: str) -> str | None:
    name, columns = plain(without_footnote(cell)), cells.kind.columns
    if "spawners" in columns and name in spellings(columns["spawners"]):
        return SPAWNERS
    return TOTAL if name in spellings(columns["fish"]) else None


def _notation(cells: Cells, field: Field) -> str | None:
    """What the user said, else what the age column's header or a title says."""
    table = cells.table
    said = " ".join([table.heading(field.name), *table.titles])
    is_stated = GILBERT_RICH.search(said) and "europ" not in said.lower()
    return table.options.ages or ("gilbert-rich" if is_stated else None)


def _joined(cells: Cells) -> Column:
    """A fish with only its ocean age is x.3, and one without it was not aged."""

    def join(pair: tuple[str, str]) -> str:
        freshwater, ocean = (re.sub(r"[.,]0+$", "", part.strip(".")) for part in pair)
        return f"{freshwater or 'x'}.{ocean}" if ocean else ""

    blank = Column.constant("", len(cells.rows))
    return Column.zipped([cells.texts.get("freshwater_age", blank), cells.texts["ocean_age"]]).map(
        join
    )


def _check_plausible(cells: Cells, tokens: Column, values: dict[str, Column]) -> None:
    counts = values.get(cells.kind.value.name) if cells.kind.value else None
    weights = (
        None if counts is None else np.array([c or 0 for c in counts.values], float)[counts.codes]
    )
    pairs = Column.zipped([values["species"], tokens])
    by_species: dict[str, dict[str, float]] = {}
    totals = np.bincount(pairs.codes, None if weights is None else np.abs(weights))
    for (species, token), fish in zip(pairs.values, totals, strict=True):
        if token and "_" not in token:
            ages = by_species.setdefault(species, {})
            ages[token] = ages.get(token, 0) + fish
    for species, ages in by_species.items():
        if odd := implausible(ages, species):
            cells.table.problem(
                f"as read, the ages {listed(odd)} are implausible for {species}",
                "If the ages are Gilbert-Rich, pass --ages gilbert-rich; if winters at sea,"
                " --ages ocean; if right as read, --ages european.",
            )
