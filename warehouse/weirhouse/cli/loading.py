"""Commands that load files, list the loads, and undo the last."""

from pathlib import Path
from typing import Any

import click

from weirhouse.api.warehouse import Warehouse
from weirhouse.cli.options import format_option, pairs, pass_warehouse
from weirhouse.cli.output import print_frame
from weirhouse.errors import WeirhouseError


@click.command()
@click.argument("what", metavar="FOLDER|KIND")
@click.argument("file", required=False, type=Path)
@click.option("--stock", help="The stock, if the file does not say; else the only one to load.")
@click.option("--species", help="The species, likewise.")
@click.option("--fishery", help="The fishery, likewise.")
@click.option("--site", help="The site, likewise.")
@click.option("--year", type=int, help="The year, likewise.")
@click.option(
    "--set", multiple=True, metavar="FIELD=VALUE", callback=pairs, help="Any other field, likewise."
)
@click.option("--sheet", multiple=True, help="A sheet to load. Default: all that are not hidden.")
@click.option("--range", metavar="B4:T60", help="The cells of the table, with its header.")
@click.option(
    "--map",
    multiple=True,
    metavar="FIELD=HEADER",
    callback=pairs,
    help="The column of a field or of an age, by its header or its letter.",
)
@click.option("--ignore", multiple=True, metavar="HEADER", help="A column to leave out.")
@click.option("--across", metavar="FIELD", help="The field that the headers name, such as stock.")
@click.option("--units", help="fish, thousands or millions. Default: as stated, else fish.")
@click.option("--ages", help="european, gilbert-rich or ocean. Default: european, if plausible.")
@click.option("--missing", multiple=True, metavar="TEXT", help="A mark for no value, such as -999.")
@click.option("--decimal", help="point or comma, if the numbers do not show which.")
@click.option("--dates", help="month-first or day-first, if the dates do not show which.")
@click.option("--encoding", help="Of a text file that is not UTF-8, UTF-16 or cp1252.")
@click.option("--day-numbers", help="What bare days count: year, month, excel, excel-1904 or 1970.")
@click.option(
    "--means", multiple=True, metavar="WORD=MEANING", callback=pairs, help="What a cell means."
)
@click.option(
    "--where", multiple=True, metavar="HEADER=TEXT", callback=pairs, help="The only rows to load."
)
@click.option("--skip-rows", multiple=True, metavar="2,5-7", help="Rows to leave out.")
@click.option("--sum-repeats", help="Which rows add up when a day or year repeats: catch or all.")
@click.option("--estimated", help="included in the day's count, or to be added to it.")
@click.option("--jacks", help="apart, as a species such as `coho jack`, or added to the adults.")
@click.option("--lengths", help="mm, cm or inches. Default: as the header states, else mm.")
@click.option("--zeros", help="keep, to load zeros that look like fish yet to return.")
@click.option("--layout", metavar="FILE", help="Read by this layout; `none` for no remembered one.")
@click.option("--save-layout", metavar="FILE", help="Write how the file was read, as TOML to edit.")
@click.option("--counts", help="daily, or cumulative to load each day's rise in a running total.")
@click.option("--dry-run", is_flag=True, help="Say what would be loaded, and stop.")
@click.option("--replace", is_flag=True, help="Accept changes to stored values.")
@format_option
@pass_warehouse
def load(warehouse: Warehouse, what: str, file: Path | None, form: str, **options: Any) -> None:
    """Load one file, a study folder, or a full export.

    FILE is CSV, TSV, Excel or Parquet. KIND is brood, returns, spawners, daily, samples, forecastr,
    or another that `weirhouse kinds` lists.

    \b
    weirhouse load brood their.xlsx --species sockeye
    weirhouse load daily weir.csv --site Karluk --dry-run
    weirhouse load my_study
    """
    print_frame(warehouse.load(what, file, **options), form)


@click.command()
@format_option
@pass_warehouse
def kinds(warehouse: Warehouse, form: str) -> None:
    """List the kinds of file that can be loaded, with their columns.

    \b
    weirhouse kinds
    """
    print_frame(warehouse.kinds(), form)


@click.command()
@format_option
@pass_warehouse
def loads(warehouse: Warehouse, form: str) -> None:
    """List the files that were loaded. The view value_history has the values they replaced.

    \b
    weirhouse loads
    """
    print_frame(warehouse.loads(), form)


@click.command()
@click.option("--dry-run", is_flag=True, help="Say what would be undone, and stop.")
@format_option
@pass_warehouse
def undo(warehouse: Warehouse, dry_run: bool, form: str) -> None:
    """Take back the last load, and restore the values it replaced.

    \b
    weirhouse undo
    """
    print_frame(warehouse.undo(dry_run), form)


@click.command()
@click.argument("load_id", required=False, type=int)
@format_option
@pass_warehouse
def layouts(warehouse: Warehouse, load_id: int | None, form: str) -> None:
    """List what the warehouse remembers of each file, or print the layout of one load.

    \b
    weirhouse layouts
    """
    found = warehouse.layouts()
    if load_id is None:
        print_frame(found.drop(columns="layout_toml"), form)
    elif load_id not in found["load_id"].values:
        raise WeirhouseError(
            f"Load {load_id} has no layout. `weirhouse layouts` lists those that do."
        )
    else:
        click.echo(found.set_index("load_id")["layout_toml"][load_id], nl=False)


COMMANDS = [load, kinds, layouts, loads, undo]
