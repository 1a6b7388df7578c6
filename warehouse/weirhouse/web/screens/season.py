"""The season under way, or one that is over."""

from __future__ import annotations

import csv
import datetime
from contextlib import suppress
from typing import Any

from weirhouse.errors import WeirhouseError
from weirhouse.web.commands import command
from weirhouse.web.request import Request, Rows, choice
from weirhouse.web.screens.screen import Screen, Variables, action


class Season(Screen):
    name, title, has_more = "season", "Season", True

    def variables(self, request: Request) -> Variables | None:
        if not (chosen := self._chosen(request)):
            return None
        where, season = chosen["where"], chosen["season"]
        shown = {**chosen, "sites": request.rows("season_sites", **where)}
        if not season:
            return shown
        dated = {**where, "date": chosen["date"].isoformat()}
        own = {**where, "year": season["year"]}
        weirs = [site for site in shown["sites"] if site["kind"] == "escapement"]
        site = request.kept(chosen["scope"]).get("weir") if len(weirs) > 1 else None
        return shown | {
            "weirs": weirs,
            "weir": site or "",
            "totals": _tried(request, "running_totals", site=site or None, **dated),
            "days": request.rows("season_days", **own, site=site or None),
            "gaps": request.rows("season_gaps", **own),
            "passage": request.rows("season_passage", **own),
            "stocks": request.rows("season_stocks", **own),
            "ages": [
                (row["site"], *_tried(request, "asl", site=row["site"], **own))
                for row in request.rows("season_sampled", **own)
            ],
        }

    def more(self, request: Request) -> Variables | None:
        if not (request.warehouse.path.exists() and (chosen := self._chosen(request))):
            return None
        if not chosen["season"]:
            return {"update": None}
        dated = {**chosen["where"], "date": chosen["date"].isoformat()}
        return {"update": _tried(request, "inseason", **dated), **chosen}

    def _chosen(self, request: Request) -> Variables | None:
        fisheries = request.rows("fisheries")
        fisheries.sort(key=lambda row: not row["has_counts"])
        if not (fishery := request.pick("fishery", fisheries, "fishery", "species")):
            return None
        where = {"fishery": fishery["fishery"], "species": fishery["species"]}
        seasons = request.rows("seasons", **where)
        season = request.pick("season", seasons, "year", scope=fishery["choice"])
        scope = f"{fishery['choice']} {season and season['year']}"
        date = season["last_date"] if season else None
        with suppress(ValueError):
            date = datetime.date.fromisoformat(request.kept(scope).get("date", ""))
        return {
            "fisheries": fisheries,
            "fishery": fishery,
            "where": where,
            "seasons": seasons,
            "season": season,
            "scope": scope,
            "date": date,
            "today": datetime.date.today(),
        }

    @action
    def count(self, request: Request) -> None:
        where, replace = request.where, bool(request.text("replace"))
        site, date, fish = request.text("site"), request.text("date"), request.number("fish")
        if not (site and date and fish is not None):
            raise WeirhouseError("Give the site, the date and the number of fish.")
        key, path = self.shelf.place("count.csv")
        try:
            with path.open("w", encoding="utf-8", newline="") as file:
                csv.writer(file).writerows([("site", "date", "fish"), (site, date, f"{fish:.15g}")])
            request.did("load daily", "count.csv", **where, replace=replace)
            request.warehouse.load("daily", path, name="count.csv", replace=replace, **where)
        finally:
            self.shelf.discard(key)
        request.choose(choice(*where.values()), season="")
        request.choose(request.fields["scope"], date="")
        request.done(f"{fish:,.15g} fish at {site} on {date} are stored.")

    @action
    def fill(self, request: Request) -> None:
        year, ends = request.whole("year"), bool(request.text("ends"))
        gaps = request.call("fill", **request.where, year=year, ends=ends)
        request.done(
            "The gaps are filled. No count was changed." if len(gaps) else "It has no gap."
        )

    @action
    def reconstruct(self, request: Request) -> None:
        flags = {name: bool(request.text(name)) for name in ("replace", "cap")}
        request.call("reconstruct", **request.where, year=request.whole("year"), **flags)
        request.done("The season's returns and spawners are in the brood table.", "stock")

    @action
    def update(self, request: Request) -> None:
        where, date = request.where, request.fields["date"]
        keep = bool(request.text("keep"))
        request.write(f"{where['fishery']} {date}", "inseason", **where, date=date, keep=keep)

    @action
    def report(self, request: Request) -> None:
        where, year = request.where, request.whole("year")
        stem = f"{where['fishery']} {year} season"
        request.write(stem, "report", style="season", **where, year=year)


def _tried(request: Request, method: str, **options: Any) -> tuple[Rows, list[str]]:
    """A call's rows and what it said of them, or no rows and why."""
    try:
        frame = getattr(request.warehouse, method)(**options)
    except WeirhouseError as error:
        return Rows(), [str(error)]
    said = [each.sentence for each in frame.attrs["findings"]]
    return Rows.of(frame, command(method.replace("_", "-"), **options)), said
