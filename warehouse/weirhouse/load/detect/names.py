"""Values that hold for a whole table: from an option, the sheet's name or a title."""

from __future__ import annotations

from weirhouse.findings import Choice
from weirhouse.load import fields
from weirhouse.load.detect.search import STAND_INS
from weirhouse.load.detect.surroundings import name_in_sheet, name_in_title, year_in
from weirhouse.load.kind import Kind
from weirhouse.load.layout.model import IGNORE
from weirhouse.load.layout.table import SECOND, Table
from weirhouse.load.layout.vocabulary import plain
from weirhouse.load.options import NAMED
from weirhouse.load.reading.selection import folding, with_rows
from weirhouse.species import SALMON, species_in, species_name
from weirhouse.wording import counted, listed


def settle_names(kind: Kind, tables: list[Table]) -> list[Table]:
    """The tables that the options leave to be loaded, each with its names."""
    needed = [group[0] for group in _needed(kind)]
    named = [_of_species(_reconcile(table), len(tables) > 1) for table in tables]
    tables = [table for table in named if table]
    if subject := next((name for name in ("stock", "site", "name") if name in needed), None):
        tables = _of_subject(subject, tables)
    return [_require_names(_of_stored_stocks(_with_season(table))) for table in tables]


def _needed(kind: Kind) -> list[tuple[str, ...]]:
    """The names that a table must have though its header may not: one of each group."""
    keys = [(field.name,) for field in kind.fields if field.role == "key"]
    return [group for group in (*keys, *kind.needs) if group[0] in STAND_INS]


def _implying(table: Table, name: str, value: str, origin: str) -> Table:
    implied = {**table.layout.implied, name: value}
    return table.guessing("note", f"{name} from the {origin}", implied=implied)


def _reconcile(table: Table) -> Table:
    """An option beside a column picks its rows or columns from among others, or renames them."""
    kind, given = table.kind, dict(table.layout.set)
    if table.options.year and (table.roles("brood_year", "return_year")):
        table = table.guessing("open", "it has its own years", "Leave out --year, or use --where.")
    if "stock" not in kind.columns and "stock" in given and not table.has("site"):
        given["site"] = given["stock"]
    table = table.saying(set={name: given[name] for name in kind.columns if name in given})
    for name, value in table.layout.set.items():
        fold, role = folding(table, name), table.role(name)
        if name in table.across:
            others = [
                one for one in table.values if fold(one.labels.get(name, value)) != fold(value)
            ]
            if len(others) < len(table.values):
                table = table.assigning(others, field=IGNORE, evidence=f"it is of another {name}")
            else:
                cause = f'its columns are of {name} {listed(table.written(name))}, not "{value}"'
                table = table.guessing("open", cause, "Leave the option out.")
        elif role:
            everything = with_rows(table.saying(set={}))
            found = {fold(cell): cell for cell in everything.written(name)}
            is_district = name == "fishery" and plain(table.under(role).last) != name
            if not found or fold(value) in found:
                left_out = len(everything.rows) - len(
                    with_rows(table.saying(set={name: value})).rows
                )
                if left_out:
                    said = f"skipped {counted(left_out, 'row')} of another {name}"
                    table = table.guessing("note", said)
            elif is_district or (name in ("stock", "site", "fishery") and len(found) == 1):
                as_site = is_district and "site" in kind.columns  # For the rows that have none.
                table = table.assigning(
                    [role], field="site" if as_site else IGNORE, part=SECOND * as_site
                )
                table = table.guessing("note", f'{name} is "{value}", in place of {role}')
            else:
                cause = f'the {name} in {role} is {listed(found.values())}, not "{value}"'
                rival = Choice(f"all its rows are of {value}", ignore=[table.under(role).name])
                table = table.guessing("open", cause, rival, "Or leave the option out.")
    return with_rows(table) if given else table


def _of_species(table: Table, has_others: bool) -> Table | None:
    if "species" not in table.kind.columns or table.roles("species") or "species" in table.across:
        return table
    in_sheet = species_in(table.grid.sheet or "")
    headers = [table.under(role).last for role in table.used]
    named = in_sheet or species_in(" ".join([*table.titles, *headers]))
    asked = species_name(table.given.get("species", ""))
    if asked and named and asked not in named:
        if in_sheet and has_others:
            table.warn(f"skipped: it is of {listed(sorted(named))}, not {asked}.")
            return None
        return table.guessing(
            "warning", f"it speaks of {listed(sorted(named))}, but is loaded as {asked}"
        )
    if not asked and len(named) == 1:
        return _implying(table, "species", min(named), "sheet" if in_sheet else "title")
    return table


def _of_subject(subject: str, tables: list[Table]) -> list[Table]:
    """Name the stock, site or covariate of each table that has no column for it."""
    unnamed = [one for one in tables if not (one.roles(subject) or subject in one.across)]
    names = {table: _own_name(table, tables, subject) for table in unnamed}
    picked = [
        t for t in unnamed if t.layout.set.get(subject, "\0").casefold() == names[t][0].casefold()
    ]
    if picked and len(picked) < len(tables):
        return [
            one.guessing("note", f"skipped the tables of any other {subject}") for one in picked
        ]
    kept = []
    for table in tables:
        name, origin = names.get(table, ("", ""))
        if name and subject not in table.given:
            table = _implying(table, subject, name, origin)
        elif not table.has(subject) and any(name for name, _ in names.values()):
            table.warn(
                f"skipped: nothing names its {subject}. Load it with --sheet and {_way(subject)}."
            )
            continue
        kept.append(table)
    return kept


def _own_name(table: Table, tables: list[Table], subject: str) -> tuple[str, str]:
    """Tables on one sheet go by their titles if these all differ; a table runs on otherwise."""
    if subject in table.layout.implied:
        return table.layout.implied[subject], "caption"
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


def _with_season(table: Table) -> Table:
    year = year_in(table.grid.sheet) or year_in(" ".join(table.titles))
    said, seen = table.layout.set.get("year"), year or year_in(table.source.name)
    if said and seen and said != seen and "year" not in table.options.stand_ins:
        choices = (Choice(f"it is of {one}", year=one) for one in (seen, said))
        return table.guessing("open", f"it speaks of {seen}, and its layout of {said}", *choices)
    is_wanted = table.kind.read_by(fields.day) and not (table.has("year") or table.layout.season)
    return table.saying(season=int(year)) if year and is_wanted else table


def _of_stored_stocks(table: Table) -> Table:
    """If each of the table's stocks is stored, and all are of one species, that is its species."""
    if "species" not in table.kind.columns or table.has("species") or not table.has("stock"):
        return table
    names = {name.casefold() for name in table.written("stock") or [table.given.get("stock", "")]}
    stored = [(name.casefold(), species) for name, species in table.source.stored_stocks()]
    species = {species for name, species in stored if name in names}
    if len(species) == 1 and names <= {name for name, _ in stored}:
        return _implying(table, "species", species.pop(), "stored stock of that name")
    return table


def _require_names(table: Table) -> Table:
    for name, *others in _needed(table.kind):
        if not any(map(table.has, (name, *others))):
            texts = [one for one in table.spare if one.parts and one.sample and not one.is_numeric]
            ways = [Choice(f"{one} holds it", map={name: one.name}) for one in texts[:4]]
            if name == "species":
                ways += [Choice(f"all are {one}", species=one) for one in SALMON]
            else:
                blank = {name: ...} if name in NAMED else {"set": {name: ...}}
                ways.insert(0, Choice(f"all its rows are of one {name}", **blank))
            table = table.guessing("open", f"nothing says which {name} it holds", *ways)
    return table


def _way(name: str) -> str:
    return f"--{name}" if name in NAMED else f"--set {name}=VALUE"
