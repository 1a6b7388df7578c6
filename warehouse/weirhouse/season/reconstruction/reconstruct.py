"""Takes a season from its counts and samples to its returns and spawners, in one transaction."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from weirhouse.calls import note, steps, stored, warn
from weirhouse.errors import WeirhouseError
from weirhouse.findings import Findings
from weirhouse.plan.files import find_plan
from weirhouse.plan.plan import Plan
from weirhouse.plan.season import SeasonPlan
from weirhouse.season.cautions import note_cautions
from weirhouse.season.counted import Counted
from weirhouse.season.estimate import KINDS
from weirhouse.season.parts import Parts
from weirhouse.season.reconstruction.brood import write_brood_tables
from weirhouse.season.reconstruction.record import record
from weirhouse.season.reconstruction.stock_ages import age_stocks, describe_negatives
from weirhouse.season.scope import Season, find_fishery, narrow_species, season_plan
from weirhouse.season.splits.splitting import chosen_estimates, split_run
from weirhouse.store import Connection, Database
from weirhouse.store.ledger.batch import Batch


@dataclass(frozen=True)
class Request:
    fishery: str
    years: range
    species: str | None
    plan: str | Path | Plan | None
    cap: bool
    replace: bool
    dry_run: bool


def reconstruct(database: Database, request: Request) -> pd.DataFrame:
    database.require()
    place = ""
    try:
        with database.write(commit=not request.dry_run) as connection:
            seasons = _seasons(connection, request)
            batch_id = Batch(connection, "", Findings(), False).load_id
            results = []
            for season in steps("Reconstructing", seasons):
                place = f"{season}: " if len(seasons) > 1 else ""
                results.append(_reconstruct(season, request, batch_id))
    except WeirhouseError as error:
        raise WeirhouseError(f"{place}{error} Nothing was written.") from error
    for season in seasons:
        for caution in season.notes:
            warn(caution, season)
    if request.dry_run:
        note("This was a dry run. Nothing was written.")
    else:
        stored(batch_id=batch_id)
    return pd.concat(results, ignore_index=True)


def _seasons(connection: Connection, request: Request) -> list[Season]:
    fishery = find_fishery(connection, request.fishery)
    first, last = request.years[0], request.years[-1]
    found = Season(connection, fishery, "", first).read("species_counted", last=last)
    wanted = request.species or find_plan(connection, request.plan).species
    years = first if first == last else f"{first}-{last}"
    lacking = f'"{fishery}" has no daily catch or escapement in {years}.'
    chosen = narrow_species(found["species"], wanted, lacking)
    if len(chosen) > 1 and request.plan is not None:
        raise WeirhouseError(f'"{fishery}" has {", ".join(chosen)}. Name one with --species.')
    seasons = zip(found["species"], found["year"].tolist(), strict=True)
    return [Season(connection, fishery, name, year) for name, year in seasons if name in chosen]


def _reconstruct(season: Season, request: Request, batch_id: int) -> pd.DataFrame:
    plan = season_plan(season, request.plan, _last_plan(season))
    chosen = plan.season or SeasonPlan()
    parts = Parts(chosen) if chosen.split else Parts(chosen, _only_stock(season))
    counted = Counted(season, parts, season.read("periods"))
    _refuse_negative_totals(counted)
    note_cautions(counted, request.years)
    worked = split_run(counted)
    ages = age_stocks(counted, worked, request.cap)
    record(counted, plan, worked, ages, batch_id)
    used = next(result for result in ages if result.is_used)
    if not used.is_negative:
        write_brood_tables(counted, chosen_estimates(worked), used.fish, request.replace, batch_id)
    elif not request.dry_run:
        raise WeirhouseError(
            f"A brood table cannot hold negative returns: {describe_negatives(used.fish)}. "
            "Look at them with --dry-run; to raise them to zero, pass --cap."
        )
    return season.read("reconstructed")


def _refuse_negative_totals(counted: Counted) -> None:
    """A day's net count may be below zero, but not a season's."""
    for kind, fish in zip(KINDS, counted.fish.sum(axis=0), strict=True):
        if fish < 0:
            raise WeirhouseError(
                f"The season's {kind} adds up to {fish:,.0f} fish, and a brood table cannot hold "
                "less than none. Check its counts below zero."
            )


def _last_plan(season: Season) -> Plan | None:
    """The plan of the season's standing reconstruction, if it had one."""
    made = season.read("reconstructions")
    plans = [Plan.stored(text) for text in made["plan_json"][made.species == season.species]]
    return next((plan for plan in plans if plan.season), None)


def _only_stock(season: Season) -> str:
    """A run that is not split is the fishery's one stock, or a new one of the fishery's name."""
    stocks = list(season.read("fishery_stocks").query("not is_group")["stock"])
    if len(stocks) > 1:
        raise WeirhouseError(
            f'"{season.fishery}" has the {season.species} stocks {", ".join(stocks)}. Give a plan '
            f"whose [[season.split]] divides the run among them. {' '.join(season.notes)}".strip()
        )
    return stocks[0] if stocks else season.fishery
