"""Gathers what a season report shows: the rows of each query in `sql/season_report`."""

from __future__ import annotations

from weirhouse.errors import WeirhouseError
from weirhouse.plan.plan import Plan
from weirhouse.report.composer import Context
from weirhouse.report.text import species_name
from weirhouse.resources import shipped
from weirhouse.season.scope import Season, find_fishery, one_species
from weirhouse.store import Connection, records


def season_context(
    connection: Connection, fishery: str, year: int, species: str | None, plan_name: str | None
) -> Context:
    season = Season(connection, find_fishery(connection, fishery), "", year)
    made = records(connection, *season.query("season/reconstructions"))
    again = f'weirhouse reconstruct --fishery "{season.fishery}" --year {year}'
    lacking = f'There is no reconstruction of "{season.fishery}" for {year}. Make one with: {again}'
    season.species = one_species((row["species"] for row in made), species, lacking)
    newest = next(row for row in made if row["species"] == season.species)
    if plan_name and plan_name.casefold() != newest["plan"].casefold():
        raise WeirhouseError(
            f'The newest reconstruction of {season} is under the plan "{newest["plan"]}". '
            f'To report another, first run: {again} --plan "{plan_name}"'
        )
    if season.read("fingerprint").iat[0, 0] != newest["fingerprint"]:
        raise WeirhouseError(
            f"The counts or samples of {season} have changed since it was reconstructed, so the "
            f"report's tables would disagree. First run: {again}"
        )
    plan = Plan.stored(newest["plan_json"])
    title = f"The {year} {species_name(season.species)} run to {season.fishery}"
    context: Context = {
        **{name: newest[name] for name in ("reconstruction_id", "weirhouse_version")},
        "fishery": season.fishery,
        "species": season.species,
        "year": year,
        "title": plan.report.title or title,
        "date": plan.report.date or f"{newest['created_at']:%B %Y}",
        "plan": plan.model_dump(mode="json"),
        "report": plan.report.model_dump(mode="json"),
    }
    for path in sorted((shipped("sql") / "season_report").glob("*.sql")):
        query = season.query(f"season_report/{path.stem}", id=newest["reconstruction_id"])
        context[path.stem] = records(connection, *query)
    return context
