"""A site's age, sex and length table, from the text of the `asl_` views.

They are run over the one season, so that the caller's periods and counting error can take the place
of the usual ones.
"""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from weirhouse.calls import note, warn
from weirhouse.errors import WeirhouseError, choose
from weirhouse.season.cautions import FEWEST_AGED
from weirhouse.season.scope import Season, find_fishery, one_species
from weirhouse.store import Connection
from weirhouse.store.named import named_query
from weirhouse.wording import counted, listed, spans

FIGURES = ["n", "share", "se_share", "fish", "se_fish", "mean_length", "se_length"]
OF_SITE = "where fishery = $fishery and site = $site and species = $species and year = $year"
KEY = "fishery, site, species, year"
MUCH = 0.2
"""It warns when more of the fish than this are far from any sample, or have no stated error."""


@dataclass(frozen=True)
class Request:
    site: str
    species: str | None
    year: int
    fishery: str | None
    period_ends: Sequence[datetime.date | str] | str | None
    by: str
    cv: float


def asl(connection: Connection, request: Request) -> pd.DataFrame:
    by = choose("way to list the fish by", request.by, ("age", "sex", "period"))
    if not 0 <= request.cv < 1:
        raise WeirhouseError(f"The counting error is a share, as 0.1 for 10%, not {request.cv:g}.")
    season, site = _find(connection, request)
    place = f"{site} {season.species}, {season.year}"

    def read(query: str, ends: list[datetime.date] | None) -> pd.DataFrame:
        key = {"fishery": season.fishery, "site": site, "species": season.species}
        given = key | {"year": season.year, "cv": request.cv, "ends": ends}
        query = f"{_steps(ends is not None)} {query}"
        return connection.execute(query, {k: v for k, v in given.items() if f"${k}" in query}).df()

    facts = read(named_query("passage/asl_facts"), None).iloc[0]
    ends = None if request.period_ends is None else _given_ends(request.period_ends, facts, place)
    periods = read(f"select * exclude ({KEY}) from asl_period order by period", ends)
    _tell(facts, periods, ends is None, place)
    if by == "period":
        return periods
    rows = read(
        "from asl_estimate where age <> 'all' order by try_cast(age as int), age, sex", ends
    )
    if by == "sex" and (unsexed := rows["n"][rows["sex"] == "unknown"].sum()):
        note(f"Sex is not known for {unsexed:,} of the aged fish, listed as unknown.", place)
    rows = rows[(rows["sex"] == "both") == (by == "age")]
    return rows[["age", *["sex"] * (by == "sex"), *FIGURES]].reset_index(drop=True)


def _steps(has_ends: bool) -> str:
    views = ("asl_period_end", "asl_period", "asl_passage_error", "asl_cell", "asl_estimate")
    steps = {name: f"from main.{name} {OF_SITE}" for name in ("asl_sample", "asl_day")}
    steps |= {name: named_query(f"views/asl/{name}") for name in views}
    if has_ends:
        steps["asl_period_end"] = (
            f"select distinct {KEY}, unnest($ends::date[]) as last_date from asl_sample"
        )
    steps["asl_passage_error"] += (
        f"union all select {KEY}, first_date, period::varchar, $cv * fish from asl_period"
    )
    return "with " + ", ".join(f"{name} as (\n{text})" for name, text in steps.items())


def _find(connection: Connection, request: Request) -> tuple[Season, str]:
    sampled = connection.execute(named_query("passage/aged_seasons")).df()
    if request.fishery:
        sampled = sampled[sampled["fishery"] == find_fishery(connection, request.fishery)]
    site = choose("site with aged fish called", request.site, set(sampled["site"]))
    sampled = sampled[sampled["site"].str.casefold() == site.casefold()]
    fishery, *others = sorted(set(sampled["fishery"]))
    if others:
        raise WeirhouseError(
            f'"{site}" is a site of {listed([fishery, *others])}. Name one with --fishery.'
        )
    in_year = sampled["species"][sampled["year"] == request.year]
    species = one_species(
        sampled["species"] if request.species or in_year.empty else in_year, request.species, ""
    )
    if request.year not in (years := sampled["year"][sampled["species"] == species].tolist()):
        raise WeirhouseError(
            f'"{site}" has no aged {species} in {request.year}. It has them in {spans(years)}.'
        )
    return Season(connection, fishery, species, request.year), site


def _given_ends(
    given: Sequence[datetime.date | str] | str, facts: pd.Series, place: str
) -> list[datetime.date]:
    """The ends that leave aged fish in every period. One with none joins the next, or the last."""
    texts = [text for text in given.split(",") if text.strip()] if isinstance(given, str) else given
    ends = sorted({_date(text) for text in texts})
    if ends and not facts["fish"] > 0:
        raise WeirhouseError(f"{place} has no counts to weigh periods by. Leave out --period-ends.")
    sampled = [pd.Timestamp(date).date() for date in facts["dates"]]
    if ends and not sampled:
        raise WeirhouseError(f"The samples of {place} have no dates. Leave out --period-ends.")
    kept: list[datetime.date] = []
    for end in ends:
        first, last = facts["first_date"].date(), facts["last_date"].date()
        if end < first or (end - last).days > 120:
            raise WeirhouseError(f"{end} is outside the season of {place}, {first} to {last}.")
        since = kept[-1] if kept else datetime.date.min
        if any(since < date <= end for date in sampled) and max(sampled) > end:
            kept.append(end)
        elif end < last:
            warn(f"The periods on each side of {end} are joined, as one has no aged fish.", place)
    return kept


def _date(given: Any) -> datetime.date:
    try:
        date = datetime.date.fromisoformat(given.strip()) if isinstance(given, str) else given
        return datetime.date(date.year, date.month, date.day)
    except (ValueError, AttributeError):
        raise WeirhouseError(f"{given} is not a date. Write it as 2024-07-03.") from None


def _tell(facts: pd.Series, periods: pd.DataFrame, is_formed: bool, place: str) -> None:
    if left_out := int(facts["left_out"]):
        warn(f"The table leaves out {left_out:,} fish with no date or only an ocean age.", place)
    if not facts["fish"] > 0:
        warn("There are no counts, so the samples are pooled and not weighted by passage.", place)
        return
    if is_formed:
        note(
            "A period ends once it has 40 aged fish and a week has passed since the last, if 40 "
            "are left. To choose others, pass --period-ends.",
            place,
        )
    for row in periods.to_dict("records"):
        (warn if row["aged"] < FEWEST_AGED or row["aged"] > row["fish"] else note)(
            f"From {row['first_date']:%Y-%m-%d} to {row['last_date']:%Y-%m-%d}, {row['aged']:,} "
            f"aged fish stand for {row['fish']:,.0f}.",
            place,
        )
    if (share := facts["far_from_samples"] / facts["fish"]) > MUCH:
        warn(f"{share:.0%} of the fish came over a week from any sample.", place)
    if facts["unstated"] > 0:
        share = facts["unstated"] / facts["fish"]
        (warn if share > MUCH else note)(
            f"{share:.1%} of the fish were loaded as estimates or lumps, with no stated error.",
            place,
        )
    if missing := int(facts["missing_days"]):
        warn(
            f"The season has no count on {counted(missing, 'day')}, so its periods may be wrongly "
            "weighted. `weirhouse fill` estimates them.",
            place,
        )
