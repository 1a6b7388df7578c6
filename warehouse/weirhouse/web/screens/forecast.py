"""A forecast with its record, and the judgement that a plan adds to it."""

from __future__ import annotations

from typing import Any

from weirhouse.errors import WeirhouseError
from weirhouse.web.request import Request, Row, Rows, choice
from weirhouse.web.screens.screen import Screen, Variables, action

FLAGS = {"methods": "method"}
"""The arguments of `amend_plan` whose flags have other names."""


class Forecast(Screen):
    name, title, has_more = "forecast", "Forecast", True
    tried: tuple[object, Rows] = (None, Rows())

    def variables(self, request: Request) -> Variables | None:
        if not (shown := self._chosen(request)):
            return None
        plan = shown["plan"]
        shown["plan_text"] = plan["source"] and request.warehouse.plan_text(plan["name"])
        if shown["run"]:
            own = shown["own"]
            parts = ("distribution", "members", "hindcasts", "scores", "notes")
            shown |= {part: request.rows(f"forecast_{part}", **own) for part in parts}
            has_rules = shown["run"]["has_rules"]
            shown["beside"] = request.rows("forecast_beside", **own) if has_rules else []
            shown["is_stale"] = bool(request.rows("forecast_changes", run=own["run"]))
        return shown

    def more(self, request: Request) -> Variables | None:
        """The forms that offer methods wait until each has been tried on the stock."""
        if not (request.warehouse.path.exists() and (shown := self._chosen(request))):
            return None
        if shown["run"] and self.tried[0] != (own := shown["own"]):
            methods = request.warehouse.usable_methods(
                shown["year"], own["stock"], species=own["species"]
            )
            self.tried = own, Rows.of(methods)
        return shown | {"methods": self.tried[1]}

    def _chosen(self, request: Request) -> Variables | None:
        fisheries = request.rows("fisheries")
        if not (fishery := request.pick("fishery", fisheries, "fishery", "species")):
            return None
        where = {"fishery": fishery["fishery"], "species": fishery["species"]}
        runs = request.rows("forecast_runs", **where)
        plans = self._plans(request, fishery, runs)
        plan = request.pick("plan", plans, "name", scope=(scope := _scope(where)))
        assert plan  # Some are built in.
        runs = Rows(run for run in runs if run["plan"] == plan["name"])
        usual = runs[0]["year"] if runs and plan["year"] else plan["year"] or fishery["next_year"]
        year = int(given) if (given := request.kept(scope).get("year", "")).isdecimal() else usual
        run = next((run for run in runs if run["year"] == year), None)
        return {
            "fisheries": fisheries,
            "fishery": fishery,
            "scope": scope,
            "plans": plans,
            "plan": plan,
            "year": year,
            "run": run,
            **(self._answers(request, run["run_id"], where) if run else {}),
        }

    def _plans(self, request: Request, fishery: Row, runs: Rows) -> list[Row]:
        """Those that can be run on this fishery: the last one used, then its own, then auto."""
        last = runs[0]["plan"] if runs else None
        plans = Rows.of(request.warehouse.plans())
        offered = {
            plan["name"]: plan
            for plan in plans
            if plan["makes_forecast"] and plan["fishery"] in (None, fishery["fishery"])
        }
        for run in runs:  # One made from a file, or by --method, can be shown but not run again.
            absent = {"name": run["plan"], "source": None, "fishery": None, "year": run["year"]}
            offered.setdefault(run["plan"], absent | {"description": ""})
        return sorted(
            offered.values(),
            key=lambda plan: (plan["name"] != last, not plan["fishery"], plan["name"] != "auto"),
        )

    def _answers(self, request: Request, run: int, where: dict[str, str]) -> Variables:
        answers = request.rows("answers", run=run, **where)
        stock = request.pick("stock", answers, "stock", "species")
        assert stock  # The run was chosen for having one.
        own = {"run": run, "stock": stock["stock"], "species": stock["species"]}
        ages = request.rows("forecast_ages", **own)
        return {"answers": answers, "stock": stock, "own": own, "ages": ages}

    @action
    def forecast(self, request: Request) -> None:
        self._forecast(request, request.fields["plan_name"])

    @action
    def forecast_all(self, request: Request) -> None:
        plan, year = request.fields["plan_name"], _year(request)
        request.call("forecast", year=year, plan=None if plan == "auto" else plan)
        request.done(f"The {year} forecasts are stored.", "publish")

    @action
    def exclude(self, request: Request) -> None:
        years = (request.text("years") or "").replace(",", " ").split()
        if not years:
            raise WeirhouseError("Name the years to exclude, such as 2004 or 1998-2001.")
        listed = [int(each) if each.isdecimal() else each for each in years]
        self._judge(request, **{request.fields["basis"]: listed})

    @action
    def override(self, request: Request) -> None:
        method = request.text("method")
        stated = {name: request.number(name) for name in ("fish", "lower", "upper")}
        if not (method or stated["fish"] is not None):
            raise WeirhouseError("Choose a method, or state a number of fish.")
        year = None if method else _year(request)
        self._judge(request, age=request.text("age"), methods=method, year=year, **stated)

    @action
    def compare(self, request: Request) -> None:
        self._amend(request, beside=[request.fields["method"]])

    @action
    def edit(self, request: Request) -> None:
        name, text = self._name(request), request.fields["text"]
        replace = name == request.fields["plan_name"]
        request.did("save-plan", name, "plan.toml", replace=replace)
        request.warehouse.save_plan(name, text, replace=replace)
        self._forecast(request, name)

    @action
    def download(self, request: Request) -> None:
        plan = request.fields["plan_name"]
        path, name = request.download(f"plan {plan}", ".toml")
        path.write_text(request.warehouse.plan_text(plan), encoding="utf-8")
        request.did("plans", plan)
        request.done(f"The plan is saved as {name}.")

    def _judge(self, request: Request, **given: Any) -> None:
        self._amend(request, stock=request.text("stock"), reason=request.text("reason"), **given)

    def _amend(self, request: Request, **given: Any) -> None:
        warehouse, plan, name = request.warehouse, request.fields["plan_name"], self._name(request)
        flags = {FLAGS.get(key, key): value for key, value in given.items()}
        request.did("amend-plan", plan, **flags, save=name)
        text = warehouse.amend_plan(warehouse.plan_text(plan), **given)
        warehouse.save_plan(name, text, replace=name == plan)
        self._forecast(request, name)

    def _name(self, request: Request) -> str:
        return request.text("save_as") or request.fields["plan_name"]

    def _forecast(self, request: Request, plan: str) -> None:
        where, year = request.where, _year(request)
        request.choose(_scope(where), plan=choice(plan), year=str(year))
        rows = request.call("forecast", year=year, **where, plan=None if plan == "auto" else plan)
        request.choose(run=choice(rows.attrs["run_id"], *where.values()))
        request.outcome.has_findings_in_place = True
        request.done(f"The {year} forecast is stored as run {rows.attrs['run_id']}.", "publish")


def _scope(where: dict[str, str]) -> str:
    return f"plan {choice(*where.values())}"


def _year(request: Request) -> int:
    """A year that has just been typed counts, though the button was drawn before it."""
    typed = request.kept(_scope(request.where)).get("year", "")
    return int(typed) if typed.isdecimal() else request.whole("year")
