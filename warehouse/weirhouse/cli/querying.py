"""Commands that read the warehouse."""

import sys
from pathlib import Path
from typing import Any

import click

from weirhouse.api.warehouse import Warehouse
from weirhouse.cli.options import format_option, pairs, pass_warehouse
from weirhouse.cli.output import print_frame, print_rows, print_wrapped
from weirhouse.errors import WeirhouseError, choose
from weirhouse.files import decode

parameter_option = click.option(
    "-p",
    "--param",
    "parameters",
    multiple=True,
    metavar="NAME=VALUE",
    callback=pairs,
    help="The value of $NAME in the query; repeatable.",
)


@click.command()
@click.argument("query", metavar="QUERY|FILE|NAME")
@parameter_option
@click.option("--write", is_flag=True, help="Allow the query to change the warehouse.")
@format_option
@pass_warehouse
def sql(warehouse: Warehouse, query: str, parameters: Any, write: bool, form: str) -> None:
    """Run a query, a .sql file or a saved query, or print a table or view.

    With - as the query, it is read from standard input.

    \b
    weirhouse sql "select * from brood_summary where is_complete"
    weirhouse sql recent_runs -p "stock=Humpy Creek"
    weirhouse sql my_view.sql --write
    """
    if query == "-":
        query = decode(sys.stdin.buffer.read())
    columns, rows = warehouse.sql_rows(query, parameters, write=write)
    if rows or not write:
        print_rows(columns, rows, form)
    if not rows and form == "table":
        click.echo("Done." if write else "No rows.", err=True)


@click.command()
@click.argument("name", required=False)
@format_option
@pass_warehouse
def queries(warehouse: Warehouse, name: str | None, form: str) -> None:
    """List the saved queries that `sql` runs by name, or print the SQL of one.

    \b
    weirhouse queries
    weirhouse queries recent_runs
    """
    rows = warehouse.queries()
    if name:
        click.echo(rows.set_index("query")["sql"][choose("saved query", name, rows["query"])])
    elif form != "table":
        print_frame(rows.drop(columns="sql"), form)
    else:
        for row in rows.itertuples():
            click.echo(f"{row.query} {row.parameters}".strip())
            print_wrapped(row.question, 4)


@click.command()
@click.argument("name", required=False)
@format_option
@pass_warehouse
def describe(warehouse: Warehouse, name: str | None, form: str) -> None:
    """List the views and tables with their grain, or the columns of one with their units.

    \b
    weirhouse describe
    weirhouse describe brood_summary
    """
    rows = warehouse.describe(name)
    if form == "table" and name:
        about = rows.attrs
        grain = f"One row per {about['grain']}." if about["grain"] else ""
        print_wrapped(f"{about['name']} ({about['kind']}). {about['description']} {grain}")
        click.echo()
    elif form == "table":
        rows = rows.drop(columns="description").rename(columns={"grain": "one row per"})
    print_frame(rows, form)


@click.command()
@click.argument("column", metavar="VIEW.COLUMN")
@format_option
@pass_warehouse
def explain(warehouse: Warehouse, column: str, form: str) -> None:
    """Trace a view's column to the tables that it is computed from.

    \b
    weirhouse explain brood_summary.return_per_spawner
    """
    steps = warehouse.explain(column)
    if form != "table":
        print_frame(steps, form)
        return
    for step in steps.itertuples():
        print_wrapped(f"{step.relation}.{step.column}: {step.description}", 2 * step.level)
        for formula in step.formula.splitlines():
            print_wrapped(formula, 2 * step.level + 4)
    sources = steps[steps["kind"] == "table"]
    listed = ", ".join(sorted(sources["relation"] + "." + sources["column"]))
    click.echo()
    print_wrapped(f"From tables: {listed}" if listed else "It is a constant or a count of rows.")


@click.command()
@click.argument("out", metavar="FILE.md", type=Path)
@pass_warehouse
def dictionary(warehouse: Warehouse, out: Path) -> None:
    """Write every view, table and column, and a schema diagram, to a Markdown file.

    \b
    weirhouse dictionary dictionary.md
    """
    warehouse.dictionary(out)
    click.echo(f"Wrote {out}.", err=True)


@click.command()
@click.argument("what", metavar="QUERY|FILE|NAME|brood|all")
@click.option(
    "--out",
    type=Path,
    required=True,
    help="A .csv, .xlsx or .parquet file; for all, a folder or an .xlsx file.",
)
@parameter_option
@click.option("--stock", help="For brood: only this stock.")
@click.option("--species", help="For brood: only this species.")
@click.option("--fishery", help="For brood: only this fishery.")
@click.option(
    "--as",
    "form",
    type=click.Choice(["csv", "parquet"]),
    help="For all: the kind of file in the folder. Default: csv.",
)
@pass_warehouse
def export(warehouse: Warehouse, what: str, out: Path, **options: Any) -> None:
    """Write a query, brood tables or the whole warehouse to CSV, Excel or Parquet.

    `weirhouse load` reads an export of all into an empty warehouse.

    \b
    weirhouse export latest_forecast --out forecasts.csv
    weirhouse export brood --stock "Humpy Creek" --out humpy.xlsx
    weirhouse export all --out backup --as parquet
    """
    count = warehouse.export(what, out, **options)
    click.echo(f"Wrote {count:,} {'row' if count == 1 else 'rows'} to {out}.", err=True)


@click.command()
@click.option("--strict", is_flag=True, help="Exit with 1 on warnings too, not only on errors.")
@format_option
@pass_warehouse
def check(warehouse: Warehouse, strict: bool, form: str) -> None:
    """Look for orphans, gaps, ages that do not add up, odd returns and stale forecasts.

    \b
    weirhouse check
    """
    findings = warehouse.check()
    if len(findings) or form != "table":
        print_frame(findings, form)
    errors = int((findings["severity"] == "error").sum())
    summary = f"Errors: {errors}. Warnings: {len(findings) - errors}."
    if errors or (strict and len(findings)):
        raise WeirhouseError(summary)
    click.echo(summary if len(findings) else "Nothing looks wrong.", err=True)


COMMANDS = [sql, queries, describe, explain, dictionary, export, check]
