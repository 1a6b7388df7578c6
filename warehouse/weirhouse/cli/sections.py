"""Lists the commands in the order of the year's work."""

from __future__ import annotations

from typing import Any

import click

from weirhouse.cli.progress import progress_bars

SECTIONS = {
    "Start": "app demo new run",
    "Load": "load kinds loads layouts undo check",
    "Season": "inseason running-totals fill asl reconstruct entry-curves scale-patterns",
    "Forecast": "forecast hindcast cross-validate probability why methods check-method"
    " usable-methods plans amend-plan check-plan save-plan",
    "Goals": "goal adopt-goal",
    "Publish": "report issue runs compare templates variables",
    "Query": "sql queries describe explain dictionary export",
}


class Sections(click.Group):
    def format_commands(self, context: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, self.commands))
        for title, names in SECTIONS.items():
            with formatter.section(title):
                formatter.write_dl(
                    [
                        (name.ljust(width), self.commands[name].get_short_help_str(limit=200))
                        for name in names.split()
                    ]
                )

    def invoke(self, context: click.Context) -> Any:
        with progress_bars():
            return super().invoke(context)
