"""What a reader should know of a season's counts and samples before trusting the result."""

from __future__ import annotations

import pandas as pd

from weirhouse.season.counted import Counted
from weirhouse.season.estimate import KINDS
from weirhouse.season.scope import Season
from weirhouse.wording import counted_in_prose

UNFINISHED = 0.05
"""A season whose first or last three days hold more of the run than this may not be whole."""
MUCH_ESTIMATED = 0.1
"""A larger part of the run that was estimated, not seen, is worth a reader's notice."""
FEWEST_AGED = 30
"""With fewer aged fish than this, an age's share may be out by 20 points."""
THIN_SAMPLE = 10
"""One date's sample of fewer aged fish says little alone."""
LAST_DAY = 731
"""No season goes on beyond this day of its year."""


def note_cautions(counted: Counted, years: range) -> None:
    """`years` are those that are being reconstructed together."""
    note_coverage(counted.season)
    _note_counts(counted)
    _note_samples(counted)
    _note_other_stocks(counted, years)


def note_coverage(season: Season, day: int = LAST_DAY) -> None:
    """Whether the counts up to a day of the year are of one run, at the same sites as before."""
    for start in season.read("new_year")["start"]:
        day_named = "New Year" if start.day_of_year == 1 else f"{start.day} {start:%B}"
        season.note(
            f"The run crosses {day_named} {start.year}, when a season begins, so the figures hold "
            "only part of that run, and may hold part of another. To begin the season on a day "
            "with no fish, load `season_starts`."
        )
    for row in season.read("site_changes", day=day).itertuples():
        fish = f"{row.share:.0%} of the fish" + " by this day" * (day < LAST_DAY)
        if row.is_new:
            season.note(
                f"{row.site} has {fish}, and had no count in {row.last_year}, so the seasons may "
                "not compare."
            )
        else:
            season.note(
                f"{row.site} has no count, and had {fish} in {row.last_year}. If its counts are "
                "missing, the run is too small."
            )


def _note_counts(counted: Counted) -> None:
    season, periods = counted.season, counted.periods
    if periods["catch"].isna().all():
        season.note("No catch was counted, so the return is the escapement alone.")
        if harvest := season.read("annual_harvest").iat[0, 0]:
            season.note(
                f"The return leaves out the year's harvest of {harvest:,.0f} fish. To include it, "
                "load it as `lumps` at a catch site."
            )
    if periods["escapement"].isna().all():
        season.note("No escapement was counted, so the return is the catch alone.")
    run, first, last = periods[list(KINDS)].sum(axis=1), periods["first_day"], periods["last_day"]
    for end, days, missed in (
        ("first", last < first.min() + 3, "had already passed"),
        ("last", first > last.max() - 3, "were still arriving"),
    ):
        if run[days].sum() > UNFINISHED * run.sum() > 0:
            season.note(
                f"The {end} three days counted hold {run[days].sum() / run.sum():.0%} of the run. "
                f"If fish {missed}, the return is too small."
            )
    loaded, filled = season.read("estimated").iloc[0]
    if loaded + filled > MUCH_ESTIMATED * run.sum() > 0:
        for fish, how in ((loaded, "loaded as estimated"), (filled, "estimated for missed days")):
            if fish:
                season.note(f"{fish / run.sum():.0%} of the run was {how}, not counted.")
    for row in season.read("overlapping_lumps").itertuples():
        season.note(
            f"{row.site} has a lump from {row.first_date:%Y-%m-%d} to {row.last_date:%Y-%m-%d}, "
            f"and {row.counted:,.0f} fish counted on those days. Both are added to the run."
        )
    for row in season.read("count_gaps").itertuples():
        season.note(
            f"{row.site} has no count on {row.missing} of the days between its first and last. "
            "No fish are added for them until `weirhouse fill` estimates them."
        )


def _note_samples(counted: Counted) -> None:
    season = counted.season
    unused = season.read("unused_samples")
    for row in unused.itertuples():
        if row.status == "undated":
            samples = counted_in_prose(row.samples, "undated sample")
            season.note(f"The daily age composition leaves out {samples} from {row.site}.")
        else:
            season.note(
                f"The sample of {row.recorded_date:%Y-%m-%d} from {row.site} is far outside the "
                "season's counts, and is left out. Check its date."
            )
    if "" in counted.ages:
        season.note("The run has no dated age samples, so its return is not split by age.")
        if others := sorted(set(season.read("site_ages")["site"]) - set(unused["site"])):
            season.note(
                f"The samples from {', '.join(others)} do not age the run, as only catch and "
                "escapement sites do. To use them, give the site that kind in `sites`."
            )
        return
    if "other" in counted.ages:
        season.note(
            'Fish sampled as "other" ages stay in the return as not aged, and belong to no brood.'
        )
    by_age = counted.ages.T @ counted.fish.sum(axis=1)
    if partly := by_age[by_age.index.str.startswith("x.")].sum():
        season.note(
            f"Fish with only an ocean age are {partly / by_age.sum():.0%} of the run. They belong "
            "to no brood, so the broods of this season are too small."
        )
    aged = counted.sampling_dates.groupby("date")["aged"].max()
    if aged.sum() < FEWEST_AGED:
        season.note(f"The ages of the whole run rest on only {aged.sum()} aged fish.")
    elif len(aged) == 1:
        season.note(f"The ages of the whole run rest on one date, {aged.index[0]:%Y-%m-%d}.")
    else:
        _note_thin_ends(counted, aged)


def _note_thin_ends(counted: Counted, aged: pd.Series) -> None:
    """The first and last sampling dates are not smoothed, and stand for all the days beyond."""
    run = counted.fish.sum(axis=1)
    nearest = aged.index[aged.index.get_indexer(counted.periods["first_date"], method="nearest")]
    for date in aged.index[[0, -1]]:
        fish = run[nearest == date].sum()
        if aged[date] < THIN_SAMPLE and fish > MUCH_ESTIMATED * run.sum() > 0:
            counted.season.note(
                f"The ages of {fish / run.sum():.0%} of the run rest on the {aged[date]} fish aged "
                f"on {date:%Y-%m-%d}. Compare them with `weirhouse asl`, which pools samples."
            )


def _note_other_stocks(counted: Counted, years: range) -> None:
    """A fishery's total is the sum of its stocks, even of one that stood for the whole run."""
    parts = counted.parts
    own = {name.casefold() for name in (*parts.stocks, *parts.plan.nursery_lakes)}
    for stock in counted.season.read("other_stocks", first=years[0], last=years[-1])["stock"]:
        if stock.casefold() not in own:
            counted.season.note(
                f'The fishery\'s total also adds the stock "{stock}", which is not in this plan. '
                "If it holds the whole run of other years, a forecast of the total counts the "
                "fish twice: split those years too, or move that stock to a fishery of its own."
            )
