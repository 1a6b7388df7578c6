"""A stock's escapement goal: the fit, its profiles, and any range that the user tries."""

from __future__ import annotations

from weirhouse.errors import WeirhouseError
from weirhouse.web.commands import command
from weirhouse.web.request import Request, Row, Rows, number
from weirhouse.web.screens.screen import Screen, Variables, action


class Goals(Screen):
    name, title = "goals", "Goals"

    def variables(self, request: Request) -> Variables | None:
        stocks = Rows.of(request.warehouse.goal_options())
        stocks.sort(key=lambda row: (not row["can_use_percentiles"], row["is_group"]))
        if not (stock := request.pick("stock", stocks, "stock", "species")):
            return None
        own = {"stock": stock["stock"], "species": stock["species"]}
        fits = request.rows("goal_fits", **own)
        fit = request.pick("fit", fits, "goal_fit_id")
        return {
            "stocks": stocks,
            "stock": stock,
            "models": Rows.of(request.warehouse.goal_models()),
            "fits": fits,
            "fit": fit,
            "scores": request.rows("goal_scores", **own) if len(fits) > 1 else [],
            **(self._results(request, fit) if fit else {}),
        }

    def _results(self, request: Request, fit: Row) -> Variables:
        parts = ("ranges", "profile", "broods", "points", "notes", "changes")
        shown = {part: request.rows(f"goal_{part}", fit=fit["goal_fit_id"]) for part in parts}
        tried = request.kept(scope := f"range {fit['stock']} {fit['species']}")
        proposed, problem = Rows(), ""
        if tried and fit["curve"]:
            which = {name: fit[name] for name in ("stock", "species", "model", "basis", "line")}
            try:
                lower, upper = (number(tried.get(end), end) or 0 for end in ("lower", "upper"))
                chances = request.warehouse.goal_chances(lower, upper, **which)
                proposed = Rows.of(chances, command("goal", **which, range=(lower, upper)))
            except WeirhouseError as error:
                problem = str(error)
        return {**shown, "scope": scope, "proposed": proposed, "problem": problem}

    @action
    def fit(self, request: Request) -> None:
        names = ("stock", "species", "model", "basis", "broods", "line", "counting")
        options = {name: request.text(name) for name in names}
        request.call("goal", **options, harvest_rate=request.number("harvest_rate"))
        request.choose(fit="")
        request.outcome.has_findings_in_place = True
        request.done("The fit is stored. No goal was changed.")

    @action
    def adopt(self, request: Request) -> None:
        lower, upper = request.number("lower"), request.number("upper")
        if lower is None or upper is None:
            raise WeirhouseError("Give both ends of the range to adopt.")
        options = {name: request.text(name) for name in ("stock", "species", "reason")}
        year, replace = request.whole("year"), bool(request.text("replace"))
        request.call("adopt_goal", **options, year=year, range=(lower, upper), replace=replace)
        request.done(f"The goal holds from {year}. Undo, on the Load screen, takes it back.")

    @action
    def review(self, request: Request) -> None:
        own = {name: request.text(name) for name in ("stock", "species")}
        request.write(f"{own['stock']} goal review", "report", style="goal", **own)
