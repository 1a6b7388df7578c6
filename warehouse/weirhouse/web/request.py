"""What a screen works with: the warehouse, a form's fields, and what is to be said after."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from weirhouse.api.warehouse import Warehouse
from weirhouse.calls import Finding
from weirhouse.errors import WeirhouseError, choose
from weirhouse.resources import shipped
from weirhouse.web.commands import command, filled_in
from weirhouse.web.shelf import Shelf

if TYPE_CHECKING:
    import pandas as pd

Row = dict[str, Any]
NUMBER = re.compile(r"-?(\d{1,3}(,\d{3})+|\d*)(\.\d+)?")


class Rows(list[Row]):
    """Rows to show, with the SQL or the command that gives them."""

    def __init__(self, rows: Iterable[Row] = (), source: str = "") -> None:
        super().__init__(rows)
        self.source = source

    @classmethod
    def of(cls, frame: pd.DataFrame, source: str = "") -> Rows:
        return cls(frame.astype(object).where(frame.notna(), None).to_dict("records"), source)


@dataclass
class Outcome:
    """What an action did. A refusal is shown under its `form`.

    `next_screen` is offered, and `go_to` is opened. `chosen` sets menus for the next drawing.
    """

    form: str = ""
    sentence: str = ""
    refusal: str = ""
    commands: list[str] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    next_screen: str = ""
    go_to: str = ""
    download: str = ""
    has_findings_in_place: bool = False
    chosen: dict[str, dict[str, str]] = field(default_factory=dict)


class Request:
    """`kept` has each form's latest fields, by scope. Those of the scope "" serve every screen."""

    def __init__(
        self,
        warehouse: Warehouse,
        shelf: Shelf,
        fields: Mapping[str, str],
        kept: Mapping[str, Mapping[str, str]],
    ) -> None:
        self.warehouse, self.shelf, self.fields, self._kept = warehouse, shelf, fields, kept
        self.outcome = Outcome()
        self.is_disposable = self._is_cancelled = False

    def cancel(self) -> None:
        self._is_cancelled = True
        self.warehouse.stop()

    def check(self) -> None:
        if self._is_cancelled:
            raise WeirhouseError("The work was stopped before it finished.")

    def kept(self, scope: str = "") -> Mapping[str, str]:
        return self._kept.get(scope, {})

    def pick(self, name: str, rows: Iterable[Row], *keys: str, scope: str = "") -> Row | None:
        """The row that a menu names, else the first. Each row is given its `choice` in the menu."""
        listed = list(rows)
        for row in listed:
            row["choice"] = choice(*(row[key] for key in keys))
        wanted = self.kept(scope).get(name)
        return next((row for row in listed if row["choice"] == wanted), next(iter(listed), None))

    def rows(self, name: str, **parameters: Any) -> Rows:
        """The rows of a query in sql/web."""
        query = (shipped("sql") / "web" / f"{name}.sql").read_text(encoding="utf-8")
        columns, rows = self.warehouse.sql_rows(query, parameters)
        named = (dict(zip(columns, row, strict=True)) for row in rows)
        return Rows(named, filled_in(query, parameters))

    @property
    def where(self) -> dict[str, Any]:
        """The fishery and species that the form was drawn for."""
        return {name: self.fields[name] for name in ("fishery", "species")}

    def text(self, name: str) -> str | None:
        return self.fields.get(name, "").strip() or None

    def number(self, name: str) -> float | None:
        return number(self.text(name), name)

    def whole(self, name: str) -> int:
        given = self.number(name)
        if given is None or given != int(given):
            raise WeirhouseError(f"The {name} must be a whole number.")
        return int(given)

    def call(self, name: str, /, **options: Any) -> Any:
        """Call the method whose command has the same name and options, and note that command."""
        self.did(name.replace("_", "-"), **options)
        given = {key: value for key, value in options.items() if value is not None}
        return getattr(self.warehouse, name)(**given)

    def did(self, name: str, /, *arguments: object, **options: Any) -> None:
        self.outcome.commands.append(command(name, *arguments, **options))

    def done(self, sentence: str, next_screen: str = "") -> None:
        self.outcome.sentence, self.outcome.next_screen = sentence, next_screen

    def choose(self, scope: str = "", /, **fields: str) -> None:
        self.outcome.chosen.setdefault(scope, {}).update(fields)

    def download(self, stem: str, suffix: str) -> tuple[Path, str]:
        """Where to write a file that the browser will then save, and the name that it gets."""
        name = re.sub(r"\W+", "_", stem).strip("_")[:100] + suffix
        key, path = self.shelf.place(name, suffix)
        self.outcome.download = key
        return path, name

    def suffix(self, suffixes: Iterable[str]) -> str:
        return choose("format", self.fields.get("format", ""), suffixes)

    def write(self, stem: str, method: str, /, **options: Any) -> None:
        """Call a method that writes a document to `out`, in the format of the button pressed."""
        path, name = self.download(stem, self.suffix((".pdf", ".docx", ".html")))
        self.did(method, **options, out=name)
        getattr(self.warehouse, method)(**options, out=path)
        self.done(f"It is saved as {name}.")


def choice(*names: object) -> str:
    return json.dumps(names, ensure_ascii=False)


def number(text: str | None, name: str) -> float | None:
    """A comma may only part thousands, since 1,5 is 1.5 to some and a slip to others."""
    if not text:
        return None
    if not (NUMBER.fullmatch(text) and text != "-" and math.isfinite(float(text.replace(",", "")))):
        raise WeirhouseError(f'{name.capitalize()}: "{text}" is not a number such as 1,200 or 0.5.')
    return float(text.replace(",", ""))
