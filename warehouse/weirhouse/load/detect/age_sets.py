"""Which of a table's columns of ages are loaded, where it has fish, shares, catches and more."""

from __future__ import annotations

import re
from itertools import groupby, pairwise

from weirhouse.findings import Choice
from weirhouse.load import fields
from weirhouse.load.detect.arithmetic import holds_shares
from weirhouse.load.detect.labels import Label, label_in
from weirhouse.load.detect.parts import make_a_whole
from weirhouse.load.detect.side_tables import own_columns
from weirhouse.load.formats.grid import letters
from weirhouse.load.layout.headings import Heading
from weirhouse.load.layout.model import IGNORE
from weirhouse.load.layout.table import Table
from weirhouse.load.layout.vocabulary import SOME_FISH, is_derived, part_named, plain
from weirhouse.wording import listed

Block = dict[Heading, Label]
RANGE = "Load one table at a time with --range."
WHOLE = re.compile(r"total|return|run|recruit", re.IGNORECASE)
PART = re.compile(r"catch|harvest|\besc|spawner|smolt", re.IGNORECASE)


def choose_ages(table: Table, labels: Block) -> Table:
    value = table.kind.value
    assert value
    table = table.assigning(labels, field=IGNORE, evidence="another set of ages is loaded")
    table, labels = _without_side_tables(table, _ocean_ages(labels))
    of_shares = value.read is fields.portion
    sets = _sets(labels if of_shares else _without_shares(labels))
    if not (kept := _chosen(table, sets, of_shares)):
        table, kept = _ask(table, sets), sets[:1]
    sex, changes = table.kind.columns.get("sex"), {}
    sexes = {name: said.value for name, _ in kept if sex and (said := label_in(sex, name))}
    is_by_sex = len(sexes) == len(kept) and (len(sets) == 1 or len(_by_sex(sets)) > 1)
    for name, block in kept:
        of_sex = {"sex": sexes[name]} if is_by_sex else {}
        for one, label in block.items():
            changes[one.column] = {
                "field": value.name,
                "labels": {"age": label.value, **of_sex},
                "part": name if len(kept) > 1 and not of_sex else "",
                "evidence": "its header is an age",
            }
    name, block = kept[0]
    is_part = PART.search(name) or any(label.tag for label in block.values())
    is_counted = table.kind.wholes and not (of_shares or is_derived(name) or holds_shares(block))
    if is_part and is_counted and len(kept) == 1 and not _is_whole(name):
        table = table.guessing("warning", f'the columns under "{name}" are loaded as whole returns')
    return table.changing(changes)


def _chosen(
    table: Table, sets: list[tuple[str, Block]], of_shares: bool
) -> list[tuple[str, Block]]:
    """The one set that is the whole, or those that are its parts. None if nothing tells."""
    assert table.kind.value
    if len(sets) == 1:
        return sets
    if asked := table.options.map.get(table.kind.value.name):
        found = [_called(sets, name) for name in asked.split("+")]
        return [one for (one,) in found] if all(len(one) == 1 for one in found) else []
    if len(by_sex := _by_sex(sets)) == 2 and ("sex" in table.kind.columns or len(sets) == 2):
        return by_sex
    kept = [(n, block) for n, block in sets if of_shares == (is_derived(n) or holds_shares(block))]
    has_ocean = any("ocean" in name.lower() for name, _ in kept)
    whole = [  # Neither the hatchery return, nor a terminal run beside its ocean catch.
        (name, block)
        for name, block in kept
        if _is_whole(name) and not SOME_FISH.search(name)
        if not (has_ocean and re.search(r"(?i)terminal|river", name))
    ]
    if len(whole) == 1 and all(name for name, _ in kept):
        return whole
    is_sum = not of_shares and make_a_whole(table.kind, [name for name, _ in kept])
    return kept if len(kept) == 1 or is_sum else []


def _by_sex(sets: list[tuple[str, Block]]) -> list[tuple[str, Block]]:
    return [one for one in sets if part_named(one[0]) in ("males", "females")]


def _called(sets: list[tuple[str, Block]], name: str) -> list[tuple[str, Block]]:
    """The sets that the user means by a caption, part of one, or the letter of a first column."""
    exact = [one for one in sets if plain(name) == plain(one[0])]
    lettered = [one for one in sets if name == letters(next(iter(one[1])).column)]
    return exact or lettered or [one for one in sets if plain(name) in plain(one[0])]


def _ask(table: Table, sets: list[tuple[str, Block]]) -> Table:
    assert table.kind.value
    value, captions = table.kind.value, [name for name, _ in sets]
    names = [
        name if name and captions.count(name) == 1 else letters(next(iter(block)).column)
        for name, block in sets
    ]
    choices = [Choice(f"{name} is the one to load", map={value.name: name}) for name in names]
    if value.read is not fields.portion:
        choices.append(Choice("they add up to the whole", map={value.name: "+".join(names)}))
    is_tagged = any(label.tag for label in sets[0][1].values())
    if "stock" in table.kind.columns and names == captions and not is_tagged:
        choices.append(Choice("each is a stock", across="stock"))
    return table.guessing("open", f"it has {len(sets)} sets of ages: {listed(names)}", *choices)


def _is_whole(text: str) -> bool:
    """The total catch is not the whole run."""
    is_part = part_named(text) in ("catch", "escapement", "males", "females")
    return bool(WHOLE.search(re.sub(r"(?i)total", "", text) if is_part else text))


def _sets(labels: Block) -> list[tuple[str, Block]]:
    """The sets in which no age repeats, each named by its tag and the caption that is its own."""
    by_tag: dict[str, Block] = {}
    for one, label in labels.items():
        by_tag.setdefault(label.tag, {})[one] = label
    blocks = [(tag, block) for tag, own in by_tag.items() for block in _blocks(own)]
    lines = [
        [line for one in block for line in one.core[:-1] if len(line) < 60 and not tag]
        for tag, block in blocks
    ]
    shared = set.intersection(*map(set, lines)) if len(lines) > 1 else set()
    return [
        (tag or " ".join(line for line in dict.fromkeys(own) if line not in shared), block)
        for own, (tag, block) in zip(lines, blocks, strict=True)
    ]


def _blocks(labels: Block) -> list[Block]:
    """The runs of columns within which no label repeats, split at their captions."""
    runs: list[list[Heading]] = [[]]
    for heading, label in labels.items():
        run = runs[-1]
        run.append(heading)
        if label in [labels[earlier] for earlier in run[:-1]]:
            captioned = [
                place
                for place, (before, one) in enumerate(pairwise(run), start=1)
                if one.core[:-1] and one.core[:-1] != before.core[:-1]
            ]
            start = captioned[-1] if captioned and run[0].core[:-1] else -1
            start = -1 if label in [labels[one] for one in run[start:-1]] else start
            runs[-1:] = [run[:start], run[start:]]
    return [{heading: labels[heading] for heading in run} for run in runs]


def _without_shares(labels: Block) -> Block:
    """Percentages may stand apart from the fish under other labels, such as total ages."""
    adjacent = groupby(enumerate(labels), lambda pair: pair[1].column - pair[0])
    runs = [[one for _, one in run] for _, run in adjacent]
    counts = [run for run in runs if not holds_shares(run)] if len(runs) > 1 else runs
    return {one: labels[one] for run in counts or runs for one in run}


def _ocean_ages(labels: Block) -> Block:
    """Bare numbers under a caption of ocean ages, or in a row of them below freshwater ages."""
    first = next(iter(labels))
    for row in range(max(first.row - 1, 1), first.row + 1):
        upper, lower = (" ".join(first.grid.texts(n, range(first.column))) for n in (row - 1, row))
        if re.search(r"(?i)fresh|\bfw\b", upper) and re.search(r"(?i)ocean|salt|marine", lower):
            return {
                one: Label(".".join(one.grid.shown(line, one.column) for line in (row - 1, row)))
                for one in labels
            }
    above = " ".join(line for one in labels for line in one.core[:-1] if len(line) < 40)
    at_sea = re.search(r"(?i)(ocean|salt|marine|sea)[ -]?(water )?age", above)
    return {
        one: Label(f"x.{value}" if at_sea and value.isdecimal() else value, tag)
        for one, (value, tag) in labels.items()
    }


def _without_side_tables(table: Table, labels: Block) -> tuple[Table, Block]:
    own = own_columns(table.headings, {one: label.value for one, label in labels.items()})
    others = [one for one in table.headings if one not in own]
    table = table.assigning(others, field=IGNORE, evidence="it is of another table")
    kept = {one: label for one, label in labels.items() if one in own}
    if beside := [one for one in labels if one not in own]:
        where = letters(beside[0].column)
        if {labels[one] for one in beside} & set(kept.values()):
            table = table.guessing("warning", f"skipped a second table, at column {where}", RANGE)
        else:
            table = table.guessing(
                "open", f"the ages from column {where} on have other years", RANGE
            )
    return table, kept or labels
