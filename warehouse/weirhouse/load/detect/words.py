"""What a table's words and ages mean."""

from __future__ import annotations

import re

from weirhouse.findings import Choice
from weirhouse.load import fields
from weirhouse.load.layout.table import Table
from weirhouse.load.layout.vocabulary import plain, spellings
from weirhouse.load.spelling.ages import age_token, standard_tokens
from weirhouse.load.spelling.numbers import without_footnote
from weirhouse.wording import listed

GILBERT_RICH = re.compile(r"gilbert|\bg[-/_. ]?r\b", re.IGNORECASE)
POOLED = re.compile(r"\d ?\+|older|over$")
PART_AGE = re.compile(r"\d[MF]|[MF]\d")


def find_meanings(table: Table) -> Table:
    """A word that a field cannot read, but that begins as one of its stems does."""
    for role in table.used:
        field = table.kind.columns[role.field]
        unread = (
            [text for text in table.written(field.name) if not field.can_read(text)]
            if field.stems
            else []
        )
        if words := {text: meaning for text in unread if (meaning := field.stem_of(text))}:
            said = listed(f'"{text}" as {meaning}' for text, meaning in words.items())
            rival = "Correct any with --means WORD=MEANING."
            table = table.meaning(field.name, words).guessing("warning", f"read {said}", rival)
    return table


def find_age_notation(table: Table) -> Table:
    """A table's ages are read together, and each is then written as `parse_age` takes it."""
    for name in table.kind.read_by(fields.age):
        if table.roles("ocean_age") and (table.roles("freshwater_age") or not table.roles(name)):
            continue
        said = " ".join([table.heading(name), *table.titles])
        if not table.layout.ages and GILBERT_RICH.search(said) and "europ" not in said.lower():
            table = table.saying(ages="gilbert-rich")
        table = _standard_ages(_named_rows(table), name)
    return table


def _named_rows(table: Table) -> Table:
    """With years across, the column of ages also names the rows of spawners and of totals."""
    columns = table.kind.columns
    if not (
        columns.keys() >= {"brood_year", "return_year", "fish"}
        and table.across
        and table.roles("age")
    ):
        return table
    names = {"total": columns["fish"], "spawners": columns.get("spawners")}
    words = {
        text: meaning
        for meaning, field in names.items()
        for text in table.written("age")
        if field and plain(without_footnote(text)) in spellings(field)
    }
    return table.meaning("age", words)


def _standard_ages(table: Table, name: str) -> Table:
    notation, role, means = table.layout.ages, table.role(name), table.meanings(name)
    words, texts = dict(table.kind.columns[name].words), table.written(name)
    raw = table.column(role).values if role else [one.labels.get(name, "") for one in table.values]
    tokens = {
        text: token
        for text in texts
        if text in raw and text.lower() not in means and text.lower() not in words
        if (token := text if re.fullmatch(r"R\d_\d", text) and not role else age_token(text))
        is not None
    }
    if notation != "gilbert-rich" and re.search(r"(?i)\beuro", table.heading(name)):
        tokens = {text: f"0{t}" if re.fullmatch(r"\d", t) else t for text, t in tokens.items()}
    elif role:
        table = _doubt_lone_digits(table, name, tokens)
    standard = standard_tokens(
        [*tokens.values(), *filter(str.isdecimal, [t for t in raw if len(t) == 2])], notation
    )
    read = {text: standard[token] for text, token in tokens.items()}
    if role:
        table = table.meaning(name, {text: age for text, age in read.items() if text != age})
    else:
        ages = {one.column: read.get(one.labels.get(name, "")) for one in table.values}
        table = table.changing(
            {
                one.column: {"labels": {**one.labels, name: ages[one.column]}}
                for one in table.values
                if ages[one.column] is not None
            }
        )
    headers = [table.under(one).last for one in table.values if name in one.labels]
    if pooled := [text for text in (*tokens, *headers) if POOLED.search(text)]:
        table = table.guessing(
            "warning", f"all the fish of {listed(pooled)} are loaded at the youngest such age"
        )
    if notation == "gilbert-rich" or any("_" in age for age in read.values()):
        return table.guessing("note", "ages: Gilbert-Rich, stored as European")
    changed = [f"{text} as {age}" for text, age in read.items() if text.isdecimal() and age != text]
    return table.guessing("note", f"ages: {listed(changed, 6)}") if changed else table


def _doubt_lone_digits(table: Table, name: str, tokens: dict[str, str]) -> Table:
    """Among 12 and 13, a 3 is 03 that lost its zero, or a scale of which one part was read."""
    codes = [token for token in tokens.values() if re.fullmatch(r"\d\d", token)]
    lone = sorted(text for text, token in tokens.items() if re.fullmatch(r"[1-9]", token))
    has_parts = any(PART_AGE.fullmatch(cell) for one in table.spare for cell in one.sample)
    is_odd = any(code[0] == "0" != code[1] for code in codes) or "1" in map(tokens.get, lone)
    if not (codes and lone and (has_parts or is_odd or table.layout.ages == "gilbert-rich")):
        return table
    readings = {
        "a zero was lost before each": "0.{}",
        "they are winters at sea": "x.{}",
        "they are total ages": "{}",
        "those fish were not aged": "",
    }
    choices = (
        Choice(label, means={f"{name}:{text}": form.format(tokens[text]) for text in lone})
        for label, form in readings.items()
    )
    return table.guessing("open", f"among ages of two digits, it has {listed(lone)}", *choices)
