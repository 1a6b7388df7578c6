"""The `weirhouse` command. Each module here lists its commands in `COMMANDS`."""

from __future__ import annotations

import gc
import importlib
import io
import logging
import os
import pkgutil
import sys
from pathlib import Path

import click
import duckdb

from weirhouse.cli.sections import Sections
from weirhouse.cli.stopping import stopping_on_ctrl_c
from weirhouse.errors import WeirhouseError
from weirhouse.files import lack_of_room


@click.group(
    cls=Sections, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100}
)
@click.version_option(package_name="weirhouse")
@click.option("--db", type=Path, metavar="FILE", help="The warehouse file, for any command.")
@click.pass_context
def cli(context: click.Context, db: Path | None) -> None:
    """Salmon run statistics and forecasts in one DuckDB file. Start with: weirhouse demo"""
    context.obj = db


for module in pkgutil.iter_modules(__path__):
    for command in getattr(importlib.import_module(f"{__name__}.{module.name}"), "COMMANDS", ()):
        cli.add_command(command)


def main() -> None:
    """Rows go to standard output, and messages to standard error. A refusal has no traceback."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # Threads only slow such small matrices.
    gc.set_threshold(500_000)  # Collecting while pandas and scipy load costs 0.2 s.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # A cp1252 console lacks many letters.
    log = logging.getLogger("weirhouse")
    log.addHandler(logging.StreamHandler())
    log.setLevel(logging.INFO)
    try:
        with stopping_on_ctrl_c():
            cli(prog_name="weirhouse", windows_expand_args=False)  # A * in a query is no pattern.
    except WeirhouseError as error:
        click.echo(str(error), err=True)
        sys.exit(1)
    except BrokenPipeError:
        os._exit(0)
    except (
        OSError,
        duckdb.IOException,
        duckdb.OutOfMemoryException,
        duckdb.FatalException,
    ) as error:
        click.echo(f"Weirhouse could not finish: {lack_of_room(error) or error}", err=True)
        sys.exit(1)
    finally:
        gc.freeze()  # Nor is there anything worth collecting on the way out.
