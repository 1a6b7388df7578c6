"""The methods of `Warehouse` for those who write forecast methods."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from weirhouse.api.results import call
from weirhouse.store import Database
from weirhouse.wording import require_year


class Authoring:
    database: Database
    plugins: Path | None

    @staticmethod
    @call
    def new_method(name: str, folder: str | Path = ".", *, sql: bool = False) -> list[Path]:
        """Write a working method: the package `folder/name`, or the file `folder/name.sql`."""
        from weirhouse.forecast.authoring.scaffold import new_method

        return new_method(name, Path(folder), sql)

    @call
    def check_method(
        self,
        name: str,
        settings: Mapping[str, Any] | None = None,
        *,
        own_data: bool = False,
        stock: str | None = None,
        year: int | None = None,
    ) -> int:
        """Run `weirhouse.testing.check_method`: with `own_data`, on a copy of this warehouse."""
        from weirhouse.forecast.authoring.check import check

        year = year and require_year(year)
        return check(name, settings, self.plugins, self.database if own_data else None, stock, year)
