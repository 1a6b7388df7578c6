"""Values that hold for a whole table: from an option, the sheet's name or a title."""

from __future__ import annotations

from weirhouse.load import fields
from weirhouse.load.formats.grid import Column
from weirhouse.load.kind import Kind
from weirhouse.load.layout.search import STAND_INS
from weirhouse.load.layout.surroundings import name_in_sheet, name_in_title, year_in
from weirhouse.load.layout.table import Table
from weirhouse.load.layout.vocabulary import plain
from weirhouse.load.spelling.numbers import BLANK_TEXTS
from weirhouse.species import species_in, species_name
from weirhouse.wording import counted, listed

OPTIONS = ("stock", "species", "fishery", "site", "year")


def settle_names(kind: Kind, tables: list[Table]) -> list[Table]:
    """Fill each table's `given`. Returns the tables that the options leave to be loaded."""
    needed = [group[0] for group in _needed(kind)]
    subject = next((name for name in ("stock", "site", "name") if name in needed), None)
    for table in tables:
        _from_options(kind, table)
    tables = _of_species(kind, tables)
    if subject:
        tables = _of_subject(subject, tables)
    for table in tables:
        _year_from_sheet(kind, table)
        _species_of_stored_stocks(kind, table)
        _require_keys(kind, table)
    return tables


def _needed(kind: Kind) -> list[tuple[str, ...]]:
    """The names that a table must have though its header may not: one of each group."""
    keys = [(field.name,) for field in kind.fields if field.role == "key"]
    return [group for group in (*keys, *kind.needs) if group[0] in STAND_INS]


def _from_options(kind: Kind, table: Table) -> None:
    if table.options.year and (table.has("brood_year") or table.has("return_year")):
        table.problem("it has its own years", "Leave out --year, and pick rows with --range.")
    for name in kind.columns:
        value = table.options.stand_in(name)
        if name == "site" and "stock" not in kind.columns and not table.has("site"):
            value = value or table.options.stock
        if value is None:
            continue
        if name in table.header.columns:
            _reconcile(kind, table, name, value)
        elif table.header.has(name):
            _pick_columns(kind, table, name, value)
        table.given[name] = value


def _pick_columns(kind: Kind, table: Table, name: str, value: str) -> None:
    across = table.header.across
    assert across
    fold = species_name if kind.columns[name].read is fields.species else str.casefold
    if picked := {one: text for one, text in across.labels.items() if fold(text) == fold(value)}:
        across.labels = picked
    else:
        table.problem(f'its columns are of {name} {listed(across.labels.values())}, not "{value}"')


def _reconcile(kind: Kind, table: Table, name: str, value: str) -> None:
    """An option beside a column picks its rows from among others, or else renames them."""
    fold = species_name if kind.columns[name].read is fields.species else str.casefold
    column = table.body.cells[name]
    found = {fold(cell): cell for cell in column.values if cell.lower() not in BLANK_TEXTS}
    heading = table.header.columns[name]
    if fold(value) in found and len(found) > 1:
        others = column.where(lambda cell: fold(cell) in found.keys() - {fold(value)})
        table.body.keep(~others)
        table.understood.append(f"skipped {counted(others.sum(), 'row')} of another {name}")
    elif found and fold(value) not in found:
        is_district = name == "fishery" and plain(heading.last) != name
        if is_district and "site" in kind.columns:
            _take_as_sites(table, name)
        if is_district or (name in ("stock", "site", "fishery") and len(found) == 1):
            del table.header.columns[name], table.body.cells[name]
            table.understood.append(f'{name} is "{value}", in place of {heading}')
        else:
            table.problem(
                f'the {name} in {heading} is {listed(found.values())}, not "{value}"',
                "Leave the option out, or pass --ignore for that column.",
            )


def _take_as_sites(table: Table, name: str) -> None:
    """Within a fishery that the user names, a district is the site of the rows that have none."""
    districts = table.body.cells[name]
    pairs = Column.zipped([table.body.cells.get("site", districts), districts])
    table.header.columns.setdefault("site", table.header.columns[name])
    table.body.cells["site"] = pairs.map(lambda pair: pair[pair[0].lower() in BLANK_TEXTS])


def _of_species(kind: Kind, tables: list[Table]) -> list[Table]:
    kept = []
    for table in tables:
        if "species" not in kind.columns or table.header.has("species"):
            kept.append(table)
            continue
        in_sheet = species_in(table.grid.sheet or "")
        headers = " ".join(heading.last for heading in table.header.used)
        named = in_sheet or species_in(" ".join([*table.titles, headers]))
        asked = species_name(table.given.get("species", ""))
        if asked and named and asked not in named:
            if in_sheet and len(tables) > 1:
                table.warn(f"skipped: it is of {listed(sorted(named))}, not {asked}.")
                continue
            table.warn(f"it speaks of {listed(sorted(named))}, but is loaded as {asked}.")
        elif not asked and len(named) == 1:
            table.given["species"] = min(named)
            table.understood.append(f"species from the {'sheet' if in_sheet else 'title'}")
        kept.append(table)
    return kept


def _of_subject(subject: str, tables: list[Table]) -> list[Table]:
    """Name the stock, site or covariate of each table that has no column for it."""
    unnamed = [table for table in tables if not table.header.has(subject)]
    names = {id(table): _own_name(table, tables) for table in unnamed}
    picked = [
        table
        for table in unnamed
        if subject in table.given
        and table.given[subject].casefold() == names[id(table)][0].casefold()
    ]
    if picked and len(picked) < len(tables):
        picked[0].understood.append(f"skipped the tables of any other {subject}")
        return picked
    kept = []
    for table in tables:
        name, origin = names.get(id(table), ("", ""))
        if name and subject not in table.given:
            table.given[subject] = name
            table.understood.append(f"{subject} from the {origin}")
        elif not table.has(subject) and any(name for name, _ in names.values()):
            table.warn(
                f"skipped: nothing names its {subject}. Load it with --sheet and {_way(subject)}."
            )
            continue
        kept.append(table)
    return kept


def _own_name(table: Table, tables: list[Table]) -> tuple[str, str]:
    """Tables on one sheet go by their titles if these all differ; a table runs on otherwise."""
    titled = [_title_name(other) for other in tables if other.grid is table.grid]
    if len(titled) > 1 and all(titled) and len(set(titled)) == len(titled):
        return _title_name(table), "title"
    if in_sheet := name_in_sheet(table.grid.sheet):
        return in_sheet, "sheet's name"
    first = next(other for other in tables if other.grid is table.grid)
    return name_in_title(first.titles) or "", "title"


def _title_name(table: Table) -> str:
    alone = table.titles[0] if len(table.titles) == 1 and len(table.titles[0]) < 32 else None
    name = name_in_title(table.titles) or name_in_sheet(alone) or ""
    return "" if "continue" in " ".join(table.titles).lower() else name


def _year_from_sheet(kind: Kind, table: Table) -> None:
    year = year_in(table.grid.sheet) or year_in(" ".join(table.titles))
    if year and kind.read_by(fields.day) and not table.has("year"):
        table.body.assumed_year = int(year)


def _species_of_stored_stocks(kind: Kind, table: Table) -> None:
    """If each of the table's stocks is stored, and all are of one species, that is its species."""
    if "species" not in kind.columns or table.has("species") or not table.has("stock"):
        return
    column = table.body.cells.get("stock")
    given = [table.given["stock"]] if "stock" in table.given else table.header.labels.values()
    names = {name.casefold() for name in (column.values if column else given) if name}
    stored = [(name.casefold(), species) for name, species in table.source.stored_stocks()]
    species = {species for name, species in stored if name in names}
    if len(species) == 1 and names <= {name for name, _ in stored}:
        table.given["species"] = species.pop()
        table.understood.append("species from the stored stock of that name")


def _require_keys(kind: Kind, table: Table) -> None:
    for name, *others in _needed(kind):
        if not any(map(table.has, (name, *others))):
            table.problem(
                f"nothing says which {name} it holds",
                f"Pass {_way(name)}, or name its column with --map {name}=HEADER.",
            )


def _way(name: str) -> str:
    return f"--{name}" if name in OPTIONS else f"--set {name}=VALUE"
