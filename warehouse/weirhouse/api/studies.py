"""The methods of `Warehouse` that work on whole study folders."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, cast

from weirhouse.api.results import call
from weirhouse.calls import OnProgress
from weirhouse.errors import choose
from weirhouse.files import copy_without_loss
from weirhouse.resources import shipped

if TYPE_CHECKING:
    import pandas as pd

    from weirhouse.api.warehouse import Warehouse


class Studies:
    @call
    def run(
        self,
        folder: str | Path,
        *,
        year: int | None = None,
        out: str | Path | None = None,
        replace: bool = False,
        advisory: bool = False,
        progress: OnProgress | None = None,
    ) -> list[Path]:
        """Load a study folder, run its plans, and write its report in each format.

        `out` is the folder for the report; `report` within the study if left out. With `advisory`,
        a forecast gets that as well as its leaflet.
        """
        from weirhouse.api.study.steps import run_study

        where = Path(out) if out else Path(folder) / "report"
        return run_study(
            cast("Warehouse", self),
            Path(folder),
            where,
            year=year,
            replace=replace,
            advisory=advisory,
        )

    @staticmethod
    @call
    def new_study(folder: str | Path, example: str | None = None) -> list[Path]:
        """Write made-up files and a commented plan, or those of a published `example` study."""
        source = shipped("templates") / "new" / "study"
        if example:
            source = shipped("data") / choose("published study", example, Studies.examples())
        names = [Path(path.name) for path in sorted(source.iterdir())]
        return copy_without_loss(source, names, Path(folder))

    @staticmethod
    @call
    def examples() -> list[str]:
        """The names of the published studies."""
        return sorted(path.name for path in shipped("data").iterdir() if path.is_dir())

    @staticmethod
    @call
    def demo(folder: str | Path = "demo", *, progress: OnProgress | None = None) -> pd.DataFrame:
        """Recompute each shipped study into a warehouse and a report. Returns the files written."""
        from weirhouse.api.study.demo import demo

        return demo(Path(folder))
