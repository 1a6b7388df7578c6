"""Commands that write something to start from."""

from pathlib import Path
from typing import Any

import click

from weirhouse.api.warehouse import Warehouse
from weirhouse.cli.options import pairs, plugins_option


@click.group()
def new() -> None:
    """Write a study or a forecast method to start from.

    \b
    weirhouse new study clear_river
    weirhouse new method my_method
    """


@new.command()
@click.argument("name")
@click.argument("folder", metavar="[DIR]", type=Path, default=Path())
@click.option("--sql", is_flag=True, help="Write one .sql file, not a Python package.")
def method(name: str, folder: Path, sql: bool) -> None:
    """Write a working forecast method in DIR: a package with a test, or one .sql file.

    \b
    weirhouse new method my_method
    weirhouse new method my_query my_plugins --sql
    """
    paths = Warehouse.new_method(name, folder, sql=sql)
    for path in paths:
        click.echo(f"Wrote {path}.", err=True)
    click.echo(f'See it listed with: weirhouse methods --plugins "{paths[0].parent}"', err=True)


@new.command()
@click.argument("folder", metavar="DIR", type=Path)
@click.option("--example", metavar="NAME", help="Copy a published study, such as kotzebue_1982.")
def study(folder: Path, example: str | None) -> None:
    """Write example CSV files and a commented plan that run as they are.

    \b
    weirhouse new study clear_river
    """
    Warehouse.new_study(folder, example)
    click.echo(f'Wrote {folder}. Run it with: weirhouse run "{folder}"', err=True)


def _settings(
    context: click.Context, parameter: click.Parameter, texts: tuple[str, ...]
) -> dict[str, Any]:
    import tomllib

    try:
        return {
            key: tomllib.loads(f"v = {text}")["v"] if text.startswith(("[", "{")) else text
            for key, text in pairs(context, parameter, texts).items()
        }
    except tomllib.TOMLDecodeError as error:
        raise click.BadParameter(f"a list or a table must be TOML: {error}.") from error


@click.command("check-method")
@click.argument("name")
@click.option(
    "--set",
    "settings",
    multiple=True,
    metavar="KEY=VALUE",
    callback=_settings,
    help="A setting; repeatable. Write a list or a table as a plan would.",
)
@click.option(
    "--db", type=Path, metavar="FILE", help="Check on this warehouse, not on made-up rivers."
)
@click.option("--stock", help="With --db: check on this stock.")
@click.option("--year", type=int, help="Check the forecast of this year.")
@plugins_option
def check_method(name: str, db: Path | None, plugins: Path | None, **options: Any) -> None:
    """Check that a method cannot see the future, repeats itself and declines on too little data.

    \b
    weirhouse check-method ricker --set min_years=8
    """
    db = db or click.get_current_context().obj
    count = Warehouse(db, plugins).check_method(name, own_data=db is not None, **options)
    click.echo(f"{name} passed, on {count} forecasts.", err=True)


COMMANDS = [new, check_method]
