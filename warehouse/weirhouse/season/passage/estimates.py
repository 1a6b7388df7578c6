"""One season's gaps at one site: which can be estimated, how, and what to beware of."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import date

import numpy as np

from weirhouse.season.cautions import UNFINISHED
from weirhouse.season.passage.intervals import Intervals
from weirhouse.season.passage.methods import Gap, estimate, run_days
from weirhouse.season.passage.record import FEW, Record, SiteSeason
from weirhouse.season.passage.usual import TAIL, Usual, smoothed
from weirhouse.stats import Floats
from weirhouse.wording import counted

FEWEST_DAYS = 3
LONGEST = 60
"""A longer time between counts lies between two runs."""
LEAST_SEEN = 0.1
"""A run's shape is fitted only to days that usually hold this part of it."""


@dataclass(frozen=True)
class Filled:
    gap: Gap
    method: str
    fish: Floats
    lower: float
    upper: float
    known_date: date

    def by_day(self) -> Floats:
        """A row for each day: its fish, and its part of each bound."""
        parts = (self.fish + 1e-9) / (self.fish + 1e-9).sum()
        return np.transpose([self.fish, self.lower * parts, self.upper * parts]).round(3)


@dataclass
class Outcome:
    filled: list[Filled] = field(default_factory=list)
    refusals: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def fill_season(
    record: Record, intervals: Intervals, season: SiteSeason, method: str | None, ends: bool
) -> Outcome:
    """With no `method`, it is the blend where other seasons allow that, and else the line."""
    outcome, usual = Outcome(), record.usual(season)
    by_method: dict[str, list[Gap]] = {}
    for gap in season.gaps:
        if _is_outside_run(season, gap, usual):
            continue
        if gap.kind != "inner" and not ends:
            if season.edges[gap.kind] > UNFINISHED:
                outcome.warnings.append(
                    f"The three days at the {gap.kind} of the counts hold "
                    f"{season.edges[gap.kind]:.0%} of the fish. To estimate those that passed "
                    f"{_dates(season, gap)}, pass --ends."
                )
        elif reason := _nothing_to_go_on(season, gap, usual, method):
            outcome.refusals.append(
                f"The passage {_dates(season, gap)} is not estimated: {reason}."
            )
        else:
            chosen = (method or "blend") if _has_shape(season, gap, usual) else "line"
            by_method.setdefault(chosen, []).append(gap)
    is_fallback = False
    for name, gaps in by_method.items():
        for whole_gap, days in zip(gaps, estimate(name, season.counts, gaps, usual), strict=True):
            gap, fish = _trimmed(whole_gap, days, np.nansum(season.figures))
            if len(fish):
                lower, upper, fell_back = intervals.bounds(name, season, gap, fish.sum())
                known = _known_date(record, season, gap, name)
                outcome.filled.append(Filled(gap, name, fish, lower, upper, known))
                is_fallback |= fell_back
    if is_fallback:
        outcome.notes.append(
            "The site's record is too short to test some gaps on, so their intervals are those "
            "found at other weirs."
        )
    _note_cautions(outcome, record, season)
    return outcome


def _is_outside_run(season: SiteSeason, gap: Gap, usual: Usual | None) -> bool:
    """An end of the season at which hardly a fish was passing, and at which none usually do."""
    if gap.kind == "inner" or usual is None:
        return False
    return bool(max(season.edges[gap.kind], usual.share[gap.days].sum()) < TAIL)


def _nothing_to_go_on(season: SiteSeason, gap: Gap, usual: Usual | None, method: str | None) -> str:
    is_counted = ~np.isnan(season.counts)
    days = int(is_counted.sum())
    if days < FEWEST_DAYS:
        return f"the season has counts on only {counted(days, 'day')}"
    if gap.kind == "inner" and gap.length > LONGEST:
        return (
            f"{gap.length} days without a count look like the time between two runs. If the run "
            "crosses New Year, give the fishery a start date with `weirhouse load season_starts`"
        )
    if usual is None:
        lacking = "the site has no other whole season to show the usual timing"
        if gap.kind != "inner":
            return f"{lacking}. Load earlier years' counts, or your own estimate as `lumps`"
        if method not in (None, "line"):
            return f"{lacking}. Leave out --method to use the line"
        if gap.length > max(days, 7):
            return f"{gap.length} days are missing and only {days} were counted, and {lacking}"
        return ""
    seen, missed = usual.share[is_counted].sum(), usual.share[gap.days].sum()
    if seen < LEAST_SEEN * (seen + missed):
        return f"those days usually hold {missed:.0%} of the run, and the days counted {seen:.0%}"
    return ""


def _has_shape(season: SiteSeason, gap: Gap, usual: Usual | None) -> bool:
    """Whether a run was seen, and the gap is in it."""
    if usual is None or not np.nansum(season.counts):
        return False
    run = run_days(season.counts, usual)
    is_inside = gap.kind != "inner" or (gap.last >= run.start and gap.first < run.stop)
    return is_inside and usual.share[~np.isnan(season.counts)].sum() >= LEAST_SEEN


def _trimmed(gap: Gap, fish: Floats, seen: float) -> tuple[Gap, Floats]:
    """An end of the season, without the outer days that hold next to nothing."""
    if gap.kind == "inner":
        return gap, fish
    least = max(TAIL / 5 * (seen + fish.sum()), 0.5)
    if gap.kind == "start":
        fish = fish[fish.cumsum() > least]
        return gap._replace(first=gap.last - len(fish) + 1), fish
    fish = fish[fish[::-1].cumsum()[::-1] > least]
    return gap._replace(last=gap.first + len(fish) - 1), fish


def _known_date(record: Record, season: SiteSeason, gap: Gap, method: str) -> date:
    """The date of the last count that went into the estimate."""
    if method != "line" or gap.kind != "inner":
        return record.last_date
    after = np.flatnonzero(~np.isnan(season.counts[gap.last :]))[:2]
    return season.date(gap.last + after.max(initial=0))


def _note_cautions(outcome: Outcome, record: Record, season: SiteSeason) -> None:
    if omitted := int(season.omitted.sum()):
        outcome.notes.append(
            f"On {counted(omitted, 'day')} only other species were counted, and none of this one "
            "is taken to have passed."
        )
    fish = np.nan_to_num(season.figures)
    for each in outcome.filled:
        fish[each.gap.days] = each.fish
    peak = smoothed(fish, 3).argmax()
    gaps = [each.gap for each in outcome.filled if each.fish.sum() >= 1]
    outcome.warnings += [
        f"The peak of the run was missed, {_dates(season, gap)}, so its height is a guess."
        for gap in gaps
        if gap.first <= peak <= gap.last
    ]
    if (unseen := fish[~record.is_ever_counted].sum()) > UNFINISHED * fish.sum():
        outcome.warnings.append(
            f"{unseen:,.0f} of the estimated fish are earlier or later than any count in the "
            "site's record. No count shows that fish pass then, so the total may be too high."
        )
    if others := sum(int(season.has_others[gap.days].sum()) for gap in gaps):
        outcome.notes.append(
            f"Other species were counted on {others} of the days filled. If none of this one "
            "passed then, load zeros for those days."
        )
    is_sparse = any(each.gap.kind == "inner" and each.fish.min() <= FEW for each in outcome.filled)
    if is_sparse and not any((other.figures == 0).any() for other in record.seasons):
        outcome.warnings.append(
            "The site has no count of zero. If days with no fish were left out of the file, they "
            "have been filled as gaps: load zeros for them."
        )


def _dates(season: SiteSeason, gap: Gap) -> str:
    first, last = season.date(gap.first), season.date(gap.last)
    if gap.kind == "inner":
        return f"on {first}" if first == last else f"from {first} to {last}"
    return f"up to {last}" if gap.kind == "start" else f"from {first} on"
