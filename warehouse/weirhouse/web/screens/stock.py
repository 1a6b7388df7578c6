"""One stock's record."""

from __future__ import annotations

from weirhouse.errors import WeirhouseError
from weirhouse.web.commands import command
from weirhouse.web.request import Request, Rows
from weirhouse.web.screens.screen import Screen, Variables, action

GROUP = "Broods are shown for each stock within the group."


class Stock(Screen):
    name, title = "stock", "Stock"

    def variables(self, request: Request) -> Variables | None:
        stocks = request.rows("stock_names")
        if not (stock := request.pick("stock", stocks, "stock", "species")):
            return None
        own = {"stock": stock["stock"], "species": stock["species"]}
        siblings = request.rows("siblings", **own)
        pairs = {row["older_age"]: dict(row) for row in siblings}.values()
        try:
            source = command("export", "brood", **own, out="brood.xlsx")
            broods, lacking = Rows.of(request.warehouse.brood_table(**own), source), ""
        except WeirhouseError as error:
            broods, lacking = Rows(), GROUP if stock["is_group"] else str(error)
        return {
            "stocks": stocks,
            "stock": stock,
            "runs": request.rows("runs_by_age", **own),
            "escapements": request.rows("escapements", **own),
            "siblings": siblings,
            "pairs": pairs,
            "pair": request.pick("pair", pairs, "older_age"),
            "broods": broods,
            "lacking": lacking,
        }

    @action
    def export(self, request: Request) -> None:
        own = {"stock": request.text("stock"), "species": request.text("species")}
        path, name = request.download(f"{own['stock']} brood table", ".xlsx")
        request.did("export", "brood", **own, out=name)
        request.warehouse.export("brood", path, stock=own["stock"], species=own["species"])
        request.done(f"The brood table is saved as {name}.")
