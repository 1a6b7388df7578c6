"""Commands that read the warehouse."""

import click

from weirhouse.cli.options import format_option, pass_warehouse
from weirhouse.cli.output import print_rows
from weirhouse.warehouse import Warehouse


@click.command()
@click.argument("query")
@click.option("--write", is_flag=True, help="Allow the query to change the warehouse.")
@format_option
@pass_warehouse
def sql(warehouse: Warehouse, query: str, write: bool, form: str) -> None:
    """Run a query.

    \b
    weirhouse sql "select * from brood_summary where is_complete"
    """
    print_rows(*warehouse.sql_rows(query, write=write), form)


COMMANDS = [sql]
