"""What a reader should know of a season's counts and samples before trusting the result."""

from __future__ import annotations

from weirhouse.report import text
from weirhouse.season.counted import Counted
from weirhouse.season.estimate import KINDS

UNFINISHED = 0.05
"""A season whose last three days hold more of the run than this may not be over."""


def note_cautions(counted: Counted) -> None:
    _note_counts(counted)
    _note_samples(counted)


def _note_counts(counted: Counted) -> None:
    season, periods = counted.season, counted.periods
    if periods["catch"].isna().all():
        season.note("No catch was counted, so the return is the escapement alone.")
    if periods["escapement"].isna().all():
        season.note("No escapement was counted, so the return is the catch alone.")
    run = periods[list(KINDS)].sum(axis=1)
    late = run[periods["first_day"] > periods["last_day"].max() - 3].sum()
    if late > UNFINISHED * run.sum():
        season.note(
            f"The last three days counted hold {late / run.sum():.0%} of the run. If fish were "
            "still arriving, the return is too small."
        )
    for row in season.read("count_gaps").itertuples():
        season.note(
            f"{row.site} has no count on {row.missing} of the days between its first and last. "
            "No fish are added for them."
        )


def _note_samples(counted: Counted) -> None:
    season = counted.season
    for row in season.read("unused_samples").itertuples():
        if row.status == "undated":
            samples = text.counted(row.samples, "undated sample")
            season.note(f"The daily age composition leaves out {samples} from {row.site}.")
        else:
            season.note(
                f"The sample of {row.recorded_date:%Y-%m-%d} from {row.site} is far outside the "
                "season's counts, and is left out. Check its date."
            )
    if "" in counted.ages:
        season.note("The run has no dated age samples, so its return is not split by age.")
    elif "other" in counted.ages:
        season.note(
            'Fish sampled as "other" ages stay in the return as not aged, and belong to no brood.'
        )
