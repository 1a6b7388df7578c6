"""A file as it is, beside the rows that it would give. Nothing is stored until it is confirmed."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from weirhouse.errors import WeirhouseError
from weirhouse.web.request import Request, Rows
from weirhouse.web.screens.screen import Screen, Variables, action

SHEET_ROWS, STORED_ROWS, PLOTTED_ROWS = 80, 100, 4000
STATED = ("species", "fishery", "stock", "site", "year", "units")
"""The options that have a field of their own."""


class Load(Screen):
    name, title = "load", "Load"
    key = ""
    preview: Any = None

    def gather(self, request: Request) -> Variables:
        warehouse = request.warehouse
        loads = Rows.of(warehouse.loads(), "weirhouse loads") if warehouse.path.exists() else Rows()
        shown: Variables = {"loads": loads, "kinds": Rows.of(warehouse.kinds())}
        shown["preview"] = self.preview
        if not (preview := shown["preview"]):
            return shown
        [columns] = [kind["columns"] for kind in shown["kinds"] if kind["kind"] == preview.kind]
        shown["fields"] = [name for name in re.findall(r"\w+", columns) if name != "or"]
        shown["questions"] = _questions(preview)
        return shown | self._sheet(request, preview)

    def _sheet(self, request: Request, preview: Any) -> Variables:
        view = request.kept(scope := f"sheet {self.key}")
        findings, columns, rows = preview.findings, preview.columns, preview.rows
        named = [
            view.get("sheet"),
            *findings["sheet"][findings["severity"] == "error"],
            *rows["sheet"][:1],
        ]
        sheet = next((name for name in named if name in preview.sheets), preview.sheets[0])
        first = int(given) if (given := view.get("first", "")).isdecimal() else 1
        if sheet:
            columns, rows = columns[columns["sheet"] == sheet], rows[rows["sheet"] == sheet]
        doubts = Rows.of(findings[findings["severity"] != "note"])
        return {
            "key": self.key,
            "file": self.shelf.find(self.key)[1],
            "scope": scope,
            "sheet": sheet,
            "first": first,
            "step": SHEET_ROWS,
            "cells": Rows.of(preview.cells(sheet, first, SHEET_ROWS)),
            "roles": {role["column"]: role for role in reversed(Rows.of(columns))},
            "doubts": doubts,
            "marks": {(d["row"], d["column"]): d for d in doubts if d["sheet"] == sheet},
            "notes": findings["sentence"][findings["severity"] == "note"].unique(),
            "stored": Rows.of(
                rows[rows["row"] >= first].sort_values("row", kind="stable").head(STORED_ROWS)
            ),
            "plotted": Rows.of(rows.iloc[:: len(rows) // PLOTTED_ROWS + 1]),
            "row_count": len(rows),
            "revisions": Rows.of(preview.revisions.head(500)),
        }

    @action
    def upload(self, request: Request) -> None:
        request.outcome.go_to = self.name
        if refusal := request.text("refusal"):
            raise WeirhouseError(refusal)
        self.close()
        self.key = request.fields["key"]
        self._read(request, None, {})

    @action
    def reread(self, request: Request) -> None:
        """Another kind of file starts afresh, but for what the fields say."""
        preview, kind = self._current(request), request.text("kind")
        options = preview.options if kind == preview.kind else {}
        year = request.whole("year") if request.text("year") else None
        self._read(request, kind, {**options, **{n: request.text(n) for n in STATED}, "year": year})

    @action
    def answer(self, request: Request) -> None:
        preview = self._current(request)
        choices = preview.questions[request.whole("question")].choices
        if not request.text("answer"):
            raise WeirhouseError("Choose an answer from the menu.")
        options = choices[request.whole("answer")].added_to(preview.options)
        self._read(request, preview.kind, _filled(options, request.text("value")))

    @action
    def assign(self, request: Request) -> None:
        """Give a column another role, or none."""
        preview, column, role = self._current(request), request.text("column"), request.text("role")
        options = preview.options
        mapped = {field: at for field, at in options.get("map", {}).items() if at != column}
        ignored = [at for at in options.get("ignore", ()) if at != column]
        changed = {"map": mapped | {role: column}} if role else {"ignore": [*ignored, column]}
        self._read(request, preview.kind, {**options, "map": mapped, "ignore": ignored, **changed})

    @action
    def lay_out(self, request: Request) -> None:
        self._read(
            request, self._current(request).kind, {"layout": request.fields["layout"] + "\n"}
        )

    @action
    def start_again(self, request: Request) -> None:
        self._current(request)
        self._read(request, None, {})

    @action
    def save_layout(self, request: Request) -> None:
        path, name = request.download("layout", ".toml")
        path.write_text(self._current(request).layout_text, encoding="utf-8")
        request.outcome.commands.append(f"{self.preview.command} --dry-run --save-layout {name}")
        request.done(f"The layout is saved as {name}.")

    @action
    def confirm(self, request: Request) -> None:
        """Only the revisions that were shown are accepted."""
        seen = self._current(request)
        if replace := not seen.revisions.empty:
            self._read(request, seen.kind, seen.options)
            if not self.preview.revisions.equals(seen.revisions):
                raise WeirhouseError(
                    "The warehouse has changed since these revisions were shown. Look at them "
                    "again. Nothing was loaded."
                )
        path, name = self.shelf.find(self.key)
        request.outcome.commands.append(seen.command + " --replace" * replace)
        [loaded] = Rows.of(request.warehouse.load(seen.kind, path, replace=replace, **seen.options))
        self.close()
        request.done(
            f"{name} is loaded: {loaded['added']:,} rows added, {loaded['changed']:,} changed and "
            f"{loaded['unchanged']:,} as they were.",
            "season" if seen.kind in ("daily", "samples") else "forecast",
        )

    @action
    def discard(self, request: Request) -> None:
        self.close()

    @action
    def undo(self, request: Request) -> None:
        standing = request.warehouse.loads().query("undone_at.isna()")
        if standing["batch_id"].max() != request.whole("batch"):
            raise WeirhouseError("That is no longer the last load. Nothing was undone.")
        undone = request.call("undo")
        request.done(f"Undone: {', '.join(undone['file'])}.")

    def close(self) -> None:
        self.preview = None
        self.shelf.discard(self.key)

    def _current(self, request: Request) -> Any:
        if not self.preview or request.text("key") != self.key:
            raise WeirhouseError("That file is no longer open. Choose it again.")
        return self.preview

    def _read(self, request: Request, kind: str | None, options: Mapping[str, Any]) -> None:
        path, name = self.shelf.find(self.key)
        given = {option: value for option, value in options.items() if value}
        self.preview = request.warehouse.preview(path, kind, **{**given, "name": name})


def _questions(preview: Any) -> list[Variables]:
    """A question that many sheets raise is asked once."""
    asked: dict[object, Variables] = {}
    for number, (place, sentence, choices) in enumerate(preview.questions):
        answers = [(choice.label, _has_blank(choice.options)) for choice in choices]
        new = {"number": number, "sentence": sentence, "answers": answers, "places": []}
        asked.setdefault((sentence, *map(str, choices)), new)["places"].append(place)
    return list(asked.values())


def _has_blank(options: Any) -> bool:
    parts = [*options, *options.values()] if isinstance(options, Mapping) else options
    return any(map(_has_blank, parts)) if isinstance(parts, list) else parts is ...


def _filled(options: Any, value: str | None) -> Any:
    """The options with the user's value where a choice left a blank."""
    if options is ...:
        if not value:
            raise WeirhouseError("That answer needs a value. Type it in the box beside the menu.")
        return value
    if isinstance(options, Mapping):
        return {_filled(key, value): _filled(each, value) for key, each in options.items()}
    return [_filled(each, value) for each in options] if isinstance(options, list) else options
