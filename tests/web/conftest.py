import shlex
import shutil

import click
import pytest

from browsing import Visit, launch, serving
from weirhouse import Warehouse
from weirhouse.cli import cli


@pytest.fixture(scope="session")
def browser():
    api = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
    with api.sync_playwright() as playwright:
        if not (launched := launch(playwright)):
            pytest.skip("there is no Chromium: install one, or name it in WEIRHOUSE_BROWSER")
        yield launched


@pytest.fixture(scope="session")
def app(tmp_path_factory):
    """One app serves every test. It holds its file only while it works, so that can be swapped."""
    path = tmp_path_factory.mktemp("app") / "weirhouse.duckdb"
    with serving(path) as process:
        process.warehouse = Warehouse(path)
        yield process


@pytest.fixture(scope="session")
def example(tmp_path_factory):
    folder = tmp_path_factory.mktemp("example")
    Warehouse.new_study(folder / "example")
    (made := Warehouse(folder / "example.duckdb")).load(folder / "example")
    return made


@pytest.fixture
def visit(app, browser, tmp_path):
    """Opens a tab on a copy of a warehouse, on none, or with `...` on the one that is there."""
    visits = []

    def start(source=None):
        if source is None:
            app.warehouse.path.unlink(missing_ok=True)
        elif source is not ...:
            shutil.copy(source.path, tmp_path / "copy")
            (tmp_path / "copy").replace(app.warehouse.path)
        visits.append(Visit(browser, app.link))
        return visits[-1]

    yield start
    for each in visits:
        each.page.close()
    assert [fault for each in visits for fault in each.faults] == []
    for line in (line for each in visits for line in each.commands):
        parse(line)


def parse(line):
    """Every command that a screen shows must be one that the command line takes."""
    command, words = cli, shlex.split(line)[1:]
    while isinstance(command, click.Group):
        command = command.commands[words.pop(0)]
    command.make_context("weirhouse", words)
