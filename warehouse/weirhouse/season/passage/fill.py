"""Estimates a fishery's missed passage, and stores it in one batch that `undo` takes back."""

from __future__ import annotations

import json
from dataclasses import dataclass

import pandas as pd

from weirhouse.calls import note, steps, stored, warn
from weirhouse.errors import WeirhouseError, choose
from weirhouse.findings import Findings
from weirhouse.season.passage.estimates import Outcome, fill_season
from weirhouse.season.passage.intervals import Intervals
from weirhouse.season.passage.record import Record, SiteSeason
from weirhouse.season.scope import find_fishery, narrow_species
from weirhouse.store import Connection, Database
from weirhouse.store.ledger.batch import Batch
from weirhouse.store.named import named_query
from weirhouse.wording import counted, spans

METHODS = ("blend", "line", "timing", "curve")
KEYS = ["site_id", "species", "date"]
SEASON = ["site", "species", "year"]
MUCH_ESTIMATED = 0.2

Outcomes = dict[tuple[str, str, int], Outcome]


@dataclass(frozen=True)
class Request:
    fishery: str
    years: range
    site: str | None
    species: str | None
    ends: bool
    method: str | None
    dry_run: bool


def fill(database: Database, request: Request) -> pd.DataFrame:
    method = request.method and choose("method of filling", request.method, METHODS)
    database.require()
    with database.write(commit=not request.dry_run) as connection:
        fishery = find_fishery(connection, request.fishery)
        days = _site_days(connection, fishery, request)
        outcomes, estimates = _estimate(days, request.years, method, request.ends)

        def read(name: str) -> pd.DataFrame:
            rows = connection.execute(named_query(f"passage/{name}"), {"fishery": fishery}).df()
            is_asked = pd.MultiIndex.from_frame(rows[SEASON]).isin(list(outcomes))
            return rows[is_asked].reset_index(drop=True)

        name = f"{fishery}, {spans(request.years)}"
        batch = Batch(connection, name, Findings(), True)
        earlier = read("stored")
        kept = pd.MultiIndex.from_frame(estimates[KEYS])
        dropped = earlier[~pd.MultiIndex.from_frame(earlier[KEYS]).isin(kept)]
        batch.remove("passage_estimate", dropped, KEYS, force=True)
        batch.merge("passage_estimate", estimates, KEYS, force=True)
        options = {key: getattr(request, key) for key in ("site", "species", "ends", "method")}
        batch.record("fill", options=json.dumps(options))
        gaps, totals = read("gaps"), read("totals")

    _tell(outcomes, totals)
    if len(dropped):
        note(f"The earlier estimates for {counted(len(dropped), 'day')} are withdrawn.")
    if gaps.empty:
        note("There is no gap to fill.", name)
    if request.dry_run:
        note("This was a dry run. Nothing was written.")
    elif batch.has_written:
        stored(batch_id=batch.load_id)
        if years := totals["year"][totals["is_reconstructed"]].tolist():
            note(f"To bring the brood tables up to date, reconstruct {spans(years)} again.")
    return gaps


def _site_days(connection: Connection, fishery: str, request: Request) -> pd.DataFrame:
    """All the seasons of each site and species that has counts in the years asked for."""
    days = connection.execute(named_query("passage/site_days"), {"fishery": fishery}).df()
    where = f'"{fishery}"'
    if request.site:
        site = choose("escapement site with daily counts called", request.site, set(days["site"]))
        days, where = days[days["site"] == site], f'"{site}"'
    asked = days[days["year"].isin(request.years)]
    lacking = f"{where} has no daily escapement counts in {spans(request.years)} to go on."
    asked = asked[asked["species"].isin(narrow_species(asked["species"], request.species, lacking))]
    return days.merge(asked[["site", "species"]].drop_duplicates())


def _estimate(
    days: pd.DataFrame, years: range, method: str | None, ends: bool
) -> tuple[Outcomes, pd.DataFrame]:
    outcomes: Outcomes = {}
    rows = []
    for _, own in steps("Filling", list(days.groupby(["site", "species"]))):
        site_id, site, species = own[["site_id", "site", "species"]].iloc[0]
        record = Record(own)
        intervals = Intervals(record)
        for season in record.seasons:
            if season.year in years:
                outcome = fill_season(record, intervals, season, method, ends)
                outcomes[site, species, season.year] = outcome
                rows += [(site_id, species, *day) for day in _by_day(season, outcome)]
    refusals = [f"{_place(key)}: {text}" for key, one in outcomes.items() for text in one.refusals]
    if refusals and not rows:
        raise WeirhouseError("\n".join([*refusals[:12], "Nothing was written."]))
    estimates = pd.DataFrame(
        rows, columns=[*KEYS, "fish", "lower", "upper", "method", "known_date"]
    )
    return outcomes, estimates.astype(dict.fromkeys(["date", "known_date"], "datetime64[us]"))


def _by_day(season: SiteSeason, outcome: Outcome) -> list[tuple[object, ...]]:
    rows: list[tuple[object, ...]] = []
    for one in outcome.filled:
        for day, three in enumerate(one.by_day().tolist(), one.gap.first):
            date = season.date(day)
            rows.append((date, *three, one.method, max(date, one.known_date)))
    return rows


def _tell(outcomes: Outcomes, totals: pd.DataFrame) -> None:
    for row in totals.to_dict("records"):
        key = (row["site"], row["species"], row["year"])
        outcome, place = outcomes[key], _place(key)
        if outcome.filled and row["fish"] > 0:
            is_much = row["estimated_share"] > MUCH_ESTIMATED
            (warn if is_much else note)(
                f"{row['fish']:,.0f} fish passed (80% interval {row['lower']:,.0f} to "
                f"{row['upper']:,.0f}), of which {row['estimated_share']:.1%} were estimated"
                f"{': over a fifth' * is_much}.",
                place,
            )
        for text in outcome.notes:
            note(text, place)
        for text in outcome.refusals + outcome.warnings:
            warn(text, place)


def _place(key: tuple[str, str, int]) -> str:
    return "{} {}, {}".format(*key)
