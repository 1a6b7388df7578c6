"""A read-only SQL editor."""

from __future__ import annotations

import re
from typing import Any

from weirhouse.errors import WeirhouseError
from weirhouse.web.request import Request, Rows
from weirhouse.web.screens.screen import Screen, Variables, action

PAGE = 100
SCOPE = "query"


class Query(Screen):
    name, title = "query", "SQL"
    result: Variables | None = None
    relations: Rows | None = None

    def variables(self, request: Request) -> Variables:
        warehouse, kept = request.warehouse, request.kept(SCOPE)
        self.relations = self.relations or Rows.of(warehouse.describe(), "weirhouse describe")
        relation = next((row for row in self.relations if row["name"] == kept.get("about")), None)
        saved = Rows.of(warehouse.queries())
        query = next((row for row in saved if row["query"] == kept.get("text", "").strip()), None)
        return {
            "relations": self.relations,
            "relation": relation,
            "columns": Rows.of(warehouse.describe(relation["name"])) if relation else [],
            "saved": saved,
            "query": query,
            "parameters": re.findall(
                r"(\[?)-p (\w+)=([^] ]*)", query["parameters"] if query else ""
            ),
            "result": self.result,
        }

    without_warehouse = variables

    @action
    def use(self, request: Request) -> None:
        request.choose(SCOPE, text=request.fields["text"])
        self.result = None

    @action
    def run(self, request: Request) -> None:
        """The boxes for parameters belong to the saved query that they were drawn for."""
        text = request.text("text") or ""
        names = request.fields if text == request.text("saved") else ()
        given = {name[2:]: request.text(name) for name in names if name.startswith("p.")}
        self._show(request, text, {name: value for name, value in given.items() if value}, 0)

    @action
    def turn(self, request: Request) -> None:
        result = self._result()
        self._show(request, result["text"], result["parameters"], max(request.whole("start"), 0))

    @action
    def export(self, request: Request) -> None:
        result, request.is_disposable = self._result(), True
        path, name = request.download("query", request.suffix((".csv", ".xlsx", ".parquet")))
        request.did("export", result["text"], param=result["parameters"], out=name)
        count = request.warehouse.export(result["text"], path, result["parameters"], confined=True)
        request.done(f"{count:,} rows are saved as {name}.")

    def _result(self) -> Variables:
        if not self.result:
            raise WeirhouseError("Run a query first.")
        return self.result

    def _show(self, request: Request, text: str, parameters: dict[str, Any], start: int) -> None:
        self.result, request.is_disposable = None, True
        request.did("sql", text, param=parameters)
        columns, rows = request.warehouse.sql_page(text, parameters, start=start, count=PAGE + 1)
        self.result = {
            "text": text,
            "parameters": parameters,
            "command": request.outcome.commands[0],
            "columns": columns,
            "rows": rows[:PAGE],
            "start": start,
            "step": PAGE,
            "has_more": len(rows) > PAGE,
        }
