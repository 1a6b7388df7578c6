"""Commands that write reports, and that issue and compare the runs behind them."""

from pathlib import Path
from typing import Any

import click

from weirhouse.api.warehouse import Warehouse
from weirhouse.cli.options import Command, format_option, pairs, pass_warehouse
from weirhouse.cli.output import print_frame


def _words(
    context: click.Context, parameter: click.Parameter, texts: tuple[str, ...]
) -> dict[str, Any] | None:
    """`commentary.advisory=TEXT` is a key of a table. Lists are split at semicolons."""
    words: dict[str, Any] = {}
    for name, text in pairs(context, parameter, texts).items():
        key, _, inner = name.partition(".")
        if inner:
            table = words.get(key)
            words[key] = {**(table if isinstance(table, dict) else {}), inner: text}
        elif key in ("authors", "references", "compare"):
            words[key] = [part.strip() for part in text.split(";") if part.strip()]
        else:
            words[key] = text
    return words or None


def chooses_a_run(command: Command) -> Command:
    options = [
        click.option("--fishery", help="The fishery, if there are several."),
        click.option("--year", type=int, help="The year of the run. Default: the latest."),
        click.option("--species", help="Which species, if the fishery has several."),
        click.option("--plan", metavar="FILE|NAME", help="Take this plan's words and newest run."),
        click.option("--run", type=int, metavar="NUMBER", help="Take this run."),
        click.option(
            "--words",
            metavar="KEY=TEXT",
            multiple=True,
            callback=_words,
            help="Replace a key of [report], such as contact or commentary.advisory; repeatable.",
        ),
    ]
    for option in reversed(options):
        command = option(command)
    return command


@click.command()
@chooses_a_run
@click.option(
    "--out",
    type=Path,
    multiple=True,
    required=True,
    help="A .html, .pdf or .docx file; repeatable.",
)
@click.option(
    "--style",
    type=click.Choice(["leaflet", "advisory", "season", "goal"], case_sensitive=False),
    help="Which report. Default: leaflet.",
)
@click.option("--stock", help="Only this stock or group.")
@click.option("--issue", type=int, metavar="NUMBER", help="Print this issue as it went out.")
@click.option("--season", is_flag=True, help="The same as --style season.")
@click.option("--templates", type=Path, metavar="DIR", help="A folder of your own templates.")
@pass_warehouse
def report(warehouse: Warehouse, **options: Any) -> None:
    """Write a forecast's leaflet or advisory, a season report or a goal review.

    The forecast is the issued one, else the newest. A year that was reconstructed and not forecast
    gets the season report.

    \b
    weirhouse report --fishery "Lower Cook Inlet" --year 1997 --out forecast.pdf
    weirhouse report --style advisory --out advisory.docx
    """
    for path in warehouse.report(**options):
        click.echo(f"Wrote {path}.", err=True)


@click.command()
@chooses_a_run
@click.option("--issuer", help="Who issues it. Default: the plan's agency.")
@pass_warehouse
def issue(warehouse: Warehouse, **options: Any) -> None:
    """Mark the newest forecast as issued, so that its reports keep their numbers.

    \b
    weirhouse issue --fishery "Clear Bay" --year 2027
    """
    warehouse.issue(**options)


@click.command()
@format_option
@pass_warehouse
def runs(warehouse: Warehouse, form: str) -> None:
    """List the stored forecasts and hindcasts.

    \b
    weirhouse runs
    """
    print_frame(warehouse.runs(), form)


@click.command()
@click.argument("first", metavar="RUN", type=int)
@click.argument("second", metavar="RUN", type=int)
@format_option
@pass_warehouse
def compare(warehouse: Warehouse, first: int, second: int, form: str) -> None:
    """Show which inputs, settings and results differ between two runs.

    \b
    weirhouse compare 1 2
    """
    changes = warehouse.compare(first, second)
    if changes.empty:
        click.echo("The two runs have the same inputs, settings and results.", err=True)
    if form != "table" or not changes.empty:
        print_frame(changes, form)


@click.command()
@click.argument("folder", metavar="DIR", type=Path)
@click.argument("names", metavar="[NAME]...", nargs=-1)
def templates(folder: Path, names: tuple[str, ...]) -> None:
    """Copy the report templates, or those named, into DIR to be edited.

    A logo.png or logo.jpg in DIR goes on the cover.

    \b
    weirhouse templates my_templates sections/cover.md.j2
    """
    copied = Warehouse.templates(folder, names)
    click.echo(f'Copied {len(copied)}. Use them with: --templates "{folder}"', err=True)


@click.command()
@click.argument("style", default="leaflet")
@format_option
def variables(style: str, form: str) -> None:
    """List the variables that a style's templates can use, each with its columns.

    STYLE is the name of a top template: leaflet (the default), advisory, season, goal and so on.

    \b
    weirhouse variables advisory
    """
    rows = Warehouse.variables(style)
    if form != "table":
        print_frame(rows, form)
        return
    for name, columns, description in rows.to_numpy():
        click.echo(click.wrap_text(f"{name}: {description}", 100, subsequent_indent="  "))
        if columns:
            click.echo(click.wrap_text(columns, 100, "    ", "    "))


COMMANDS = [report, issue, runs, compare, templates, variables]
