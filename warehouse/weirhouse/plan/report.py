"""The `[report]` table of a plan."""

from typing import Literal

from weirhouse.settings import Names, Settings, setting


class Commentary(Settings):
    """The author's own paragraphs, in plain text. A blank line starts a new one."""

    abstract: str = ""
    introduction: str = ""
    methods: str = ""
    results: str = ""
    discussion: str = ""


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
