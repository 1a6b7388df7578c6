"""The `[report]` table of a plan."""

from itertools import pairwise
from typing import Literal

from pydantic import field_validator, model_validator

from weirhouse.settings import Count, Names, Reason, Settings, setting


class Commentary(Settings):
    """The author's own paragraphs, in plain text. A blank line starts a new one."""

    abstract: str = ""
    introduction: str = ""
    methods: str = ""
    results: str = ""
    discussion: str = ""
    advisory: str = ""


class Tier(Settings):
    """A rating, which holds from `at_least` fish up to the next tier."""

    name: Reason = setting(..., "The rating, such as weak")
    at_least: float = setting(0, "The smallest run that has it, in fish; none for the lowest", ge=0)


class ReportPlan(Settings):
    title: str | None = setting(None, "The title; made from the fishery and year if left out")
    authors: Names = setting((), "Names for the cover")
    agency: str | None = setting(None, "Name of the agency, for the cover")
    series: str | None = setting(None, "Series and number, for the cover")
    date: str | None = setting(None, "Date for the cover; the month of the run if left out")
    notice: str | None = setting(None, "A note at the foot of the cover")
    ages: Literal["european", "gilbert-rich"] = setting("european", "How ages are shown")
    compare: Names = setting((), "Other plans whose forecasts are shown beside this one")
    references: Names = setting((), "Further entries for the list of references")
    commentary: Commentary = Commentary()
    stock_commentary: dict[str, str] = setting({}, "A paragraph for each stock named")
    contact: str | None = setting(None, "Whom to ask, for the foot of the advisory")
    tiers: tuple[Tier, ...] = setting((), "Ratings of the total run; by fifths if left out")
    harvest_shares: Literal["recent"] | dict[str, float] | None = setting(
        None, 'Each user group\'s share of the harvest, or "recent" for those of recent years'
    )
    harvest_years: Count = setting(5, "Years whose mean harvests give the recent shares", ge=1)

    @field_validator("tiers")
    @classmethod
    def _tiers_cover_every_run(cls, tiers: tuple[Tier, ...]) -> tuple[Tier, ...]:
        tiers = tuple(sorted(tiers, key=lambda tier: tier.at_least))
        if not 2 <= len(tiers) <= 9 and tiers:
            raise ValueError("give from two to nine tiers")
        if tiers and tiers[0].at_least:
            raise ValueError(f"no tier holds a run under {tiers[0].at_least:,.0f} fish. Add one")
        for low, high in pairwise(tiers):
            if low.at_least == high.at_least:
                raise ValueError(
                    f'"{low.name}" and "{high.name}" need different values of at_least'
                )
        if len({tier.name.casefold() for tier in tiers}) < len(tiers):
            raise ValueError("each tier needs a name of its own")
        return tiers

    @field_validator("harvest_shares", mode="before")
    @classmethod
    def _shares_make_a_whole(cls, shares: object) -> object:
        if shares in (None, "recent"):
            return shares
        if not isinstance(shares, dict) or not all(
            isinstance(share, int | float) and share >= 0 for share in shares.values()
        ):
            raise ValueError('it is "recent", or shares such as { commercial = 0.8, sport = 0.2 }')
        if abs((total := sum(shares.values())) - 1) > 0.005:
            raise ValueError(f"the shares add up to {total:g}, not 1. Write 80% as 0.8")
        return shares

    @model_validator(mode="after")
    def _years_have_an_effect(self) -> "ReportPlan":
        is_set = self.harvest_years != type(self).model_fields["harvest_years"].default
        if is_set and self.harvest_shares != "recent":
            raise ValueError('harvest_years has no effect unless harvest_shares = "recent"')
        return self
