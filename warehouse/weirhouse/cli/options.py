"""Options that several commands share."""

from __future__ import annotations

import functools
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from weirhouse.api.warehouse import Warehouse

Command = Callable[..., None]

format_option = click.option(
    "--format",
    "form",
    type=click.Choice(["table", "csv", "json"]),
    default="table",
    help="How to print the rows.",
)
plugins_option = click.option(
    "--plugins",
    type=Path,
    metavar="DIR",
    envvar="WEIRHOUSE_PLUGINS",
    help="A folder of further forecast methods. Default: WEIRHOUSE_PLUGINS.",
)


def pass_warehouse(command: Command) -> Command:
    """Adds --db, and hands the command its `Warehouse` as the first argument."""

    @click.option(
        "--db",
        type=Path,
        metavar="FILE",
        help="The warehouse file. Default: WEIRHOUSE_DB, else weirhouse.duckdb.",
    )
    @functools.wraps(command)
    def with_warehouse(db: Path | None, plugins: Path | None = None, **options: Any) -> None:
        command(Warehouse(db or click.get_current_context().obj, plugins), **options)

    return with_warehouse


def pairs(
    context: click.Context, parameter: click.Parameter, texts: tuple[str, ...]
) -> dict[str, str]:
    """Reads repeated `NAME=VALUE` options."""
    for text in texts:
        if "=" not in text:
            raise click.BadParameter(f"{text} is not of the form {parameter.metavar}.")
    return dict(text.split("=", 1) for text in texts)
