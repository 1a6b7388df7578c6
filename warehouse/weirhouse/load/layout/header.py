"""Finds a table's header, and what each of its columns holds."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from weirhouse.load import fields
from weirhouse.load.fields import Field
from weirhouse.load.findings import Unreadable, listed
from weirhouse.load.grid import Grid, letters
from weirhouse.load.kind import Kind
from weirhouse.load.layout import across as wide
from weirhouse.load.layout.across import Across
from weirhouse.load.layout.headings import Heading, headings
from weirhouse.load.layout.matching import called, match_fields
from weirhouse.load.layout.side_tables import is_year_heading, own_columns
from weirhouse.load.layout.vocabulary import TOTAL_HEADING, is_derived, is_qualifier, plain
from weirhouse.load.options import Options
from weirhouse.load.spelling.ages import age_token
from weirhouse.load.spelling.dates import looks_like_date
from weirhouse.load.spelling.numbers import BLANK_VALUES, is_number

SEARCHED_ROWS = 100
STAND_INS = ("stock", "species", "fishery", "site", "name")
"""Fields that a sheet's name or title may give, so that a header need not have them."""


@dataclass
class Header:
    row: int
    headings: list[Heading]
    columns: dict[str, Heading] = field(default_factory=dict)
    across: Across | None = None
    totals: list[Heading] = field(default_factory=list)
    lacks: list[str] = field(default_factory=list)
    doubts: list[Unreadable] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)

    @property
    def labels(self) -> dict[Heading, str]:
        return self.across.labels if self.across else {}

    @property
    def used(self) -> list[Heading]:
        return sorted([*self.columns.values(), *self.labels], key=lambda one: one.column)

    @property
    def score(self) -> tuple[bool, int]:
        return not self.lacks, len(self.used) + 2 * bool(self.across)

    def has(self, name: str) -> bool:
        return name in self.columns or bool(self.across and self.across.field.name == name)


def find_header(kind: Kind, grid: Grid, rows: range, columns: range, options: Options) -> Header:
    """The first header that has what the kind needs, with all its rows; else the nearest miss."""
    best = Header(rows.start, [], lacks=["any field"])
    searched = 0
    for row in rows:
        cells = [cell for column in columns if (cell := grid.cell(row, column))]
        searched += bool(cells)
        if searched > SEARCHED_ROWS or row > rows.start + 10 * SEARCHED_ROWS:
            break
        if not cells and best.lacks:
            continue
        if not best.lacks and _is_data(kind, best, row):
            break
        header = _read(kind, headings(grid, rows.start, row, columns), row, options)
        only_units = bool(cells) and all(is_qualifier(c) or is_derived(c) for c in cells)
        if header.score > best.score or (only_units and not header.lacks):
            best = header
        elif not best.lacks:
            break
    return best


def _is_data(kind: Kind, header: Header, row: int) -> bool:
    """Whether the row has a year or a date where the header leads one to expect it."""
    names = header.columns.keys() & {*kind.read_by(fields.year, fields.day), "day"}
    cells = (one.grid.cell(row, one.column) for one in map(header.columns.__getitem__, names))
    return any(is_number(cell) or looks_like_date(cell) for cell in cells)


def _read(kind: Kind, found: list[Heading], row: int, options: Options) -> Header:
    ignored = [heading for name in options.ignore for heading in called(found, name)]
    header = Header(row, [heading for heading in found if heading not in ignored])
    usable = header.headings
    if across := _labelled_columns(kind, usable, options):
        header.across = across
        usable = _without_side_tables(header)
        _choose_block(kind, header, options)
        usable = [heading for heading in usable if heading not in across.labels]
    wanted = [one for one in kind.columns.values() if not header.has(one.name)]
    if header.across:
        wanted = [one for one in wanted if one is not kind.value]
        usable = [
            heading
            for heading in usable
            if header.across.field.read is not fields.age or not _is_age_part(heading)
        ]
    for name, candidates in match_fields(wanted, usable, options.map).items():
        header.columns[name] = _one_of(kind.columns[name], candidates, header)
    spare = [heading for heading in usable if heading not in header.columns.values()]
    if not header.across:
        header.across = _named_columns(kind, header, spare, options)
    elif header.across.field.read is fields.age:
        _check_spare_columns(header, spare)
    header.lacks = _lacking(kind, header, options)
    return header


def _is_age_part(heading: Heading) -> bool:
    return plain(heading.last) in ("ocean", "freshwater", "fw", "sw")


def _across_fields(kind: Kind, options: Options) -> list[Field]:
    names = [options.across] if options.across else kind.across
    return [kind.columns[name] for name in names if kind.value]


def _labelled_columns(kind: Kind, found: list[Heading], options: Options) -> Across | None:
    """The columns headed by values of a field that can be told by sight, such as ages."""
    mapped = {one: name for name, text in options.map.items() for one in called(found, text)}
    matched = match_fields(kind.columns.values(), found, options.map)
    for candidate in _across_fields(kind, options):
        if not (read := wide.label_reader(candidate)):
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
            numbered = [label for label in labels.values() if label[-1].isdecimal()]
            is_long = is_long and (has_values or len(numbered) < 2 or "".join(numbered).isdecimal())
            labels = _ocean_ages(labels) if numbered else {}
            has_values = False
        elif any(is_number(one.last) for one in found if one not in labels):
            continue  # A row of counts, some of which could pass for years or days.
        if len(labels) > has_values and not is_long:
            return Across(candidate, labels)
    return None


def _ocean_ages(labels: dict[Heading, str]) -> dict[Heading, str]:
    if re.search(r"(ocean|salt|marine|sea)[ -]?(water )?age", wide.caption(labels), re.I):
        return {one: f"x.{text}" if text.isdecimal() else text for one, text in labels.items()}
    return labels


def _named_columns(
    kind: Kind, header: Header, spare: list[Heading], options: Options
) -> Across | None:
    """Where nothing else holds the values, each column of numbers is a series of its own."""
    for candidate in _across_fields(kind, options):
        asked = bool(options.across)
        if wide.label_reader(candidate) or header.has(candidate.name):
            continue
        if asked or not (candidate.name in wide.ONLY_WHEN_ASKED or header.has(kind.value.name)):  # type: ignore[union-attr]
            labels = wide.free_labels(spare, keep_totals=not asked)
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


def _choose_block(kind: Kind, header: Header, options: Options) -> None:
    """Where the same labels recur, as for fish and then for percentages, keep the fish."""
    assert header.across and kind.value
    labels = header.across.labels
    if len(blocks := wide.blocks(labels)) == 1:
        return
    if asked := options.map.get(kind.value.name):
        kept = [block for block in blocks if plain(asked) in plain(wide.caption(block))]
    else:
        is_share = kind.value.read is fields.share
        kept = [
            block
            for block in blocks
            if is_share == (is_derived(wide.caption(block)) or wide.holds_shares(block))
        ]
        whole = [one for one in kept if re.search(r"total|return|run", plain(wide.caption(one)))]
        kept = whole if len(whole) == 1 and all(map(wide.caption, kept)) else kept
    if len(kept) == 1:
        header.across.labels = kept[0]
        return
    again, label = next(iter(blocks[1].items()))
    earlier = next(heading for heading, text in blocks[0].items() if text == label)
    header.doubts.append(
        Unreadable(
            f"{earlier} and {again} are both {header.across.field.name} {label}",
            f"Keep one set of columns with --range, --ignore or --map {kind.value.name}=CAPTION.",
        )
    )


def _one_of(wanted: Field, candidates: list[Heading], header: Header) -> Heading:
    first = candidates[0]
    alike = all(other.sample == first.sample for other in candidates)
    beside_ages = wanted.name == "return_year" and header.across is not None
    if not alike and not beside_ages:
        header.doubts.append(
            Unreadable(
                f"{wanted.name} could be {listed(candidates)}",
                f"Choose with --map {wanted.name}=HEADER, or with the column's letter.",
            )
        )
    return first


def _check_spare_columns(header: Header, spare: list[Heading]) -> None:
    """Fish in a column that is not understood must not go missing without a word."""
    first, *_, last = [heading.column for heading in header.labels] * 2
    for heading in spare:
        text = heading.core[-1] if heading.parts else ""
        if not heading.is_numeric or is_derived(heading.last) or is_year_heading(heading):
            continue
        is_beside = first - 1 <= heading.column <= last + 1
        if any(
            TOTAL_HEADING.fullmatch(plain(part)) for part in heading.parts[-2:]
        ) and not re.search(r"\d", text):
            header.totals.append(heading)
        elif age_token(text) is not None or is_derived(heading.text):
            continue
        elif is_beside and re.search(r"age\W*\d|\d[._]\d|^\d\+$", text, re.IGNORECASE):
            header.doubts.append(
                Unreadable(
                    f"{heading} is not one age",
                    f'Give its age with --map AGE="{text}", or pass --ignore "{text}".',
                )
            )
        elif (
            first < heading.column < last
            or re.match(r"jack|other", text, re.IGNORECASE)
            or (is_beside and (text.lower() in BLANK_VALUES or text.startswith("#")))
        ):
            header.cautions.append(
                f"the numbers in {heading} were not loaded. If they are fish of one age, pass"
                f" --map AGE={letters(heading.column)}."
            )


def _lacking(kind: Kind, header: Header, options: Options) -> list[str]:
    def has(name: str) -> bool:
        reader = kind.columns[name].read
        return (
            header.has(name)
            or options.stand_in(name) is not None
            or (header.across is not None and kind.columns[name] is kind.value)
            or (reader is fields.day and header.has("day"))
            or (reader is fields.age and header.has("ocean_age"))
        )

    groups = [(one.name,) for one in kind.fields if one.role != "optional"]
    groups = [group for group in (*groups, *kind.needs) if group[0] not in STAND_INS]
    groups += [(name,) for name in options.map if name in kind.columns]
    lacks = [" or ".join(group) for group in dict.fromkeys(groups) if not any(map(has, group))]
    if lacks or header.columns:
        return lacks
    return [header.across.field.name if header.across else kind.fields[0].name]
