"""The methods of `Warehouse` for those who write forecast methods."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

if TYPE_CHECKING:
    from weirhouse.api.warehouse import Warehouse


class Authoring:
    plugins: Path | None

    @staticmethod
    def new_method(name: str, folder: str | Path = ".", *, sql: bool = False) -> list[Path]:
        """Write a working method: the package `folder/name`, or the file `folder/name.sql`."""
        from weirhouse.forecast.authoring.scaffold import new_method

        return new_method(name, Path(folder), sql)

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
        from weirhouse.testing import check_method

        source = cast("Warehouse", self) if own_data else None
        return check_method(
            name, settings, plugins=self.plugins, warehouse=source, stock=stock, year=year
        )
