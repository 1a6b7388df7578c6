"""Decides which columns of a wide table are loaded."""

from __future__ import annotations

import re
from collections import Counter

from weirhouse.findings import Unreadable
from weirhouse.load import fields
from weirhouse.load.fields import Field
from weirhouse.load.formats.grid import letters
from weirhouse.load.kind import Kind
from weirhouse.load.layout.across import (
    OF_PART,
    Across,
    blocks,
    caption,
    captions,
    free_labels,
    holds_shares,
    label_reader,
)
from weirhouse.load.layout.header import Header
from weirhouse.load.layout.headings import Heading
from weirhouse.load.layout.matching import called, match_fields
from weirhouse.load.layout.parts import sum_blocks
from weirhouse.load.layout.side_tables import is_year_heading, own_columns
from weirhouse.load.layout.surroundings import texts_in
from weirhouse.load.layout.vocabulary import SOME_FISH, TOTAL_HEADING, is_derived, part_named, plain
from weirhouse.load.options import Options
from weirhouse.load.spelling.ages import age_token
from weirhouse.load.spelling.dates import looks_like_date
from weirhouse.load.spelling.numbers import BLANK_VALUES, is_number

ONLY_WHEN_ASKED = ("stock", "site")
"""Any column of numbers could pass for one of these, so --across must name them."""
WHOLE = re.compile(r"total|return|run|recruit", re.IGNORECASE)
PART = re.compile(r"catch|harvest|\besc|spawner|smolt", re.IGNORECASE)


def find_labels(kind: Kind, header: Header, options: Options) -> list[Heading]:
    """Set the header's `across` if ages, years or the like head columns. Returns the others."""
    header.across = _labelled_columns(kind, header.headings, options)
    if not header.across:
        return header.headings
    own = _without_side_tables(header)
    others = [heading for heading in own if heading not in header.labels]
    _drop_shares(kind, header)
    _choose_block(kind, header, options)
    above = caption(header.labels)
    if not PART.search(above):
        above = " ".join(one.last for one in header.labels if PART.search(one.last)) or above
    is_part = PART.search(above) and not _is_whole(above)
    if is_part and kind.wholes and header.has("age") and not header.parts:
        header.cautions.append(f'the columns under "{above}" are loaded as whole returns.')
    return others


def _is_whole(text: str) -> bool:
    """The total catch is not the whole run."""
    is_part = part_named(text) in ("catch", "escapement", "males", "females")
    return bool(WHOLE.search(re.sub(r"(?i)total", "", text) if is_part else text))


def _whole_blocks(sets: list[dict[Heading, str]]) -> list[dict[Heading, str]]:
    """Neither the hatchery return, nor a terminal run beside its ocean catch, is the whole."""
    texts = captions(sets)
    has_ocean = any("ocean" in text.lower() for text in texts)
    return [
        block
        for block, text in zip(sets, texts, strict=True)
        if _is_whole(text) and not SOME_FISH.search(text)
        if not (has_ocean and re.search(r"(?i)terminal|river", text))
    ]


def _across_fields(kind: Kind, options: Options) -> list[Field]:
    names = [options.across] if options.across else kind.across
    return [kind.columns[name] for name in names if kind.value]


def _labelled_columns(kind: Kind, found: list[Heading], options: Options) -> Across | None:
    """The columns headed by values of a field that can be told by sight, such as ages."""
    mapped = {one: name for name, text in options.map.items() for one in called(found, text)}
    matched = match_fields(kind.columns.values(), found, options.map)
    for candidate in _across_fields(kind, options):
        if not (read := label_reader(candidate)):
            continue
        labels = {}
        for heading in found:
            label = mapped[heading] if heading in mapped else read(heading)
            if label is not None and label not in kind.columns:
                labels[heading] = label
        has_values = kind.value is not None and any(
            heading not in labels for heading in matched.get(kind.value.name, ())
        )
        is_long = any(heading not in labels for heading in matched.get(candidate.name, ()))
        if candidate.read is fields.age:
            labels = _without_minor_parts(labels, mapped)
            is_long = is_long and any(
                map(age_token, (cell for one in matched[candidate.name] for cell in one.sample))
            )
            numbered = [label for label in labels.values() if label[-1].isdecimal()]
            is_long = is_long and (has_values or len(numbered) < 2 or "".join(numbered).isdecimal())
            labels = _ocean_ages(labels) if numbered else {}
            has_values = False
        elif candidate.read is fields.species:
            has_values = False
        elif any(is_number(one.last) for one in found if one not in labels):
            continue  # A row of counts, some of which could pass for years or days.
        if len(labels) > has_values and not is_long:
            return Across(candidate, labels)
    return None


def _without_minor_parts(
    labels: dict[Heading, str], mapped: dict[Heading, str]
) -> dict[Heading, str]:
    """Columns such as `catch_age4` are the ages only where there are no plainer ones."""
    parts = [one for one in labels if one not in mapped and OF_PART.search(one.core[-1])]
    if len(parts) == len(labels) > 1:
        return labels
    return {one: label for one, label in labels.items() if one not in parts}


def _ocean_ages(labels: dict[Heading, str]) -> dict[Heading, str]:
    """Bare numbers under a caption of ocean ages, or in a row of them below freshwater ages."""
    first = next(iter(labels))
    for row in range(max(first.row - 1, 1), first.row + 1):
        upper, lower = (
            " ".join(texts_in(first.grid, line, range(first.column))) for line in (row - 1, row)
        )
        if re.search(r"(?i)fresh|\bfw\b", upper) and re.search(r"(?i)ocean|salt|marine", lower):
            return {
                one: ".".join(one.grid.shown(line, one.column) for line in (row - 1, row))
                for one in labels
            }
    if re.search(r"(ocean|salt|marine|sea)[ -]?(water )?age", caption(labels), re.I):
        return {one: f"x.{text}" if text.isdecimal() else text for one, text in labels.items()}
    return labels


def find_series(
    kind: Kind, header: Header, spare: list[Heading], options: Options
) -> Across | None:
    """Where nothing else holds the values, each column of numbers is a series of its own."""
    has_values = kind.value is not None and header.has(kind.value.name)
    for candidate in _across_fields(kind, options):
        if label_reader(candidate) or header.has(candidate.name):
            continue
        if options.across or not (has_values or candidate.name in ONLY_WHEN_ASKED):
            if has_values and kind.value:
                spare = [*spare, header.columns.pop(kind.value.name)]
            labels = free_labels(spare, keep_totals=not options.across)
            return Across(candidate, labels) if labels else None
    return None


def _without_side_tables(header: Header) -> list[Heading]:
    assert header.across
    own = own_columns(header.headings, header.labels)
    beside = {one: label for one, label in header.labels.items() if one not in own}
    header.across.labels = {one: label for one, label in header.labels.items() if one in own}
    if beside:
        where = f"column {letters(next(iter(beside)).column)}"
        if set(beside.values()) & set(header.labels.values()):
            header.cautions.append(f"skipped a second table, at {where}. --range loads it.")
        else:
            hint = "Load one table at a time with --range."
            header.doubts.append(Unreadable(f"the ages from {where} on have other years", hint))
    return own


def _drop_shares(kind: Kind, header: Header) -> None:
    """Percentages may stand apart from the fish under other labels, such as total ages."""
    assert header.across and kind.value
    runs: list[dict[Heading, str]] = []
    for heading, label in header.labels.items():
        if not runs or heading.column > max(one.column for one in runs[-1]) + 1:
            runs.append({})
        runs[-1][heading] = label
    if len(runs) > 1 and kind.value.read is not fields.share:
        counts = [run for run in runs if not holds_shares(run)]
        header.across.labels = dict(pair for run in counts or runs for pair in run.items())


def _choose_block(kind: Kind, header: Header, options: Options) -> None:
    """Where the same labels recur, as for fish and then for percentages, keep the fish."""
    assert header.across and kind.value
    labels = header.across.labels
    if len(sets := blocks(labels)) == 1:
        return
    if asked := options.map.get(kind.value.name):
        kept = [block for block in sets if plain(asked) in plain(caption(block))]
    else:
        is_share = kind.value.read is fields.share
        kept = [
            block
            for block in sets
            if is_share == (is_derived(caption(block)) or holds_shares(block))
        ]
        whole = _whole_blocks(kept)
        kept = whole if len(whole) == 1 and all(map(caption, kept)) else kept
    if len(kept) == 1:
        header.across.labels = kept[0]
        return
    if sum_blocks(kind, header, options):
        return
    label = Counter(labels.values()).most_common(1)[0][0]
    earlier, again, *_ = (heading for heading, text in labels.items() if text == label)
    header.doubts.append(
        Unreadable(
            f"{earlier} and {again} are both {header.across.field.name} {label}",
            f"Keep one set of columns with --range, --ignore or --map {kind.value.name}=CAPTION,"
            f" or add sets up with --map {kind.value.name}=CAPTION+CAPTION.",
        )
    )


def check_spare_columns(header: Header, spare: list[Heading]) -> None:
    """Fish in a column that is not understood must not go missing without a word."""
    first, *_, last = [heading.column for heading in header.labels] * 2
    for heading in spare:
        text = heading.core[-1] if heading.parts else ""
        pair = re.fullmatch(r"(\d\.\d) ?/ ?(\d\.\d)", text)
        is_pooled = bool(pair and set(pair.groups()) - set(header.labels.values()))
        is_worked_out = (is_derived(heading.text) and not is_pooled) or _holds_rates(heading)
        if not heading.is_numeric or is_worked_out or is_year_heading(heading):
            continue
        is_near = first - 2 <= heading.column <= last + 2
        is_total = any(TOTAL_HEADING.fullmatch(plain(part)) for part in heading.parts[-2:])
        is_age_like = re.search(r"age\W*\d|\d[._]\d|^\d\+$", text, re.IGNORECASE)
        is_nameless = text.lower() in BLANK_VALUES or text.startswith("#")
        if is_total and not re.search(r"\d|jack|other", text, re.IGNORECASE):
            header.totals.append(heading)
        elif (is_near and is_age_like) or looks_like_date(text):  # Excel makes a date of 1.2.
            hint = f'Give its age with --map AGE="{text}", or pass --ignore "{text}".'
            header.doubts.append(Unreadable(f"{heading} is not one age", hint))
        elif (
            first < heading.column < last
            or re.match(r"jack|other", text, re.IGNORECASE)
            or (is_near and is_nameless and heading.column > 0)
        ):
            header.cautions.append(
                f"the numbers in {heading} were not loaded. If they are fish of one age, pass"
                f" --map AGE={letters(heading.column)}."
            )


def _holds_rates(heading: Heading) -> bool:
    """Such as `ER_Age3`: words before an age, over nothing but fractions."""
    is_named = re.match(r"(?!age)[a-z]+[ _.]", heading.last, re.IGNORECASE)
    return bool(is_named) and all(re.fullmatch(r"0?([.,]\d+)?", cell) for cell in heading.sample)
