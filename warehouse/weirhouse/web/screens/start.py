"""What the warehouse has, what it lacks, and what to do next."""

from __future__ import annotations

import tempfile
from pathlib import Path

from weirhouse.web.request import Request, Rows
from weirhouse.web.screens.screen import Screen, Variables, action


class Start(Screen):
    name, title, has_more = "start", "Start", True

    def variables(self, request: Request) -> Variables:
        stocks, sites = request.rows("stocks"), request.rows("sites")
        return {**self.without_warehouse(request), "stocks": stocks, "sites": sites}

    def without_warehouse(self, request: Request) -> Variables:
        return {"stocks": [], "sites": [], "examples": request.warehouse.examples()}

    def more(self, request: Request) -> Variables:
        exists = request.warehouse.path.exists()
        return {"problems": Rows.of(request.warehouse.check(), "weirhouse check") if exists else []}

    @action
    def example(self, request: Request) -> None:
        name = request.fields["example"] or None
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch) / (
                name if name and name in request.warehouse.examples() else "example"
            )
            request.did("new study", folder.name, example=name)
            request.warehouse.new_study(folder, name)
            request.did("load", folder.name)
            request.warehouse.load(folder)
        request.done("The example is loaded. Undo, on the Load screen, takes it out again.")

    @action
    def show(self, request: Request) -> None:
        """Its fields set the menus of the screen that it goes to."""
        request.outcome.go_to = request.fields["to"]
        request.choose(**{name: request.fields[name] for name in ("stock", "fishery")})
