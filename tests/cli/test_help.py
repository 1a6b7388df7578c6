import json
import re
from pathlib import Path

import click
import pytest
from click.testing import CliRunner

from weirhouse.cli import cli

DOCS = "\n".join(
    path.read_text(encoding="utf-8") for path in (Path(__file__).parents[2] / "docs").glob("*.md")
)


def commands(group, prefix="weirhouse"):
    for name, command in group.commands.items():
        if isinstance(command, click.Group):
            yield from commands(command, f"{prefix} {name}")
        else:
            yield f"{prefix} {name}", command


COMMANDS = dict(commands(cli))


def examples(name, text):
    """The unquoted words of each line, perhaps continued, that runs the command."""
    lines = re.findall(rf"^ *{name}( .*)?$", re.sub(r"\\\n", " ", text), re.MULTILINE)
    return [re.sub(r'"[^"]*"?|#.*', "", line).split() for line in lines]


@pytest.mark.parametrize("name", COMMANDS)
def test_a_command_has_an_example_in_its_help_and_is_in_the_docs(name):
    assert examples(name, COMMANDS[name].help)
    is_documented = bool(re.search(rf"{name}(?![\w-])", DOCS))
    assert is_documented, f"No page of docs/ mentions `{name}`."


@pytest.mark.parametrize("name", COMMANDS)
def test_every_example_uses_options_that_exist(name):
    command = COMMANDS[name]
    options = {flag for option in command.params for flag in (*option.opts, *option.secondary_opts)}
    for arguments in examples(name, f"{command.help}\n{DOCS}"):
        assert {word for word in arguments if word.startswith("--")} <= {*options, "--help"}


def test_help_lists_every_command_once_under_the_years_work():
    text = CliRunner().invoke(cli, ["--help"]).output
    titles = re.findall(r"^(\w+):$", text, re.MULTILINE)
    assert titles[-6:] == ["Load", "Season", "Forecast", "Goals", "Publish", "Query"]
    assert sorted(re.findall(r"^  ([a-z][\w-]+)  ", text, re.MULTILINE)) == sorted(cli.commands)


def test_methods_gives_a_line_for_each_and_the_equation_and_settings_of_one():
    def printed(*arguments):
        return CliRunner().invoke(cli, ["methods", *arguments]).stdout

    rows = json.loads(printed("--format", "json"))
    assert list(rows[0]) == ["method", "title", "plugin", "setting", "default", "meaning"]
    assert len(printed().splitlines()) == len({row["method"] for row in rows}) < len(rows)
    larkin = printed("Larkin")
    assert "ln (R_t/S_t) = a + " in larkin and re.search(r"^lags +3 +How many", larkin, re.M)
