"""Lets a query read one season of a view without working out all the others.

DuckDB cannot carry a filter down through the windows and shared steps of the season views. So
`this_season.VIEW` in a query stands for that view's own text, over only the season's rows of what
lies beneath it. `this_fishery.VIEW` is the same for all seasons of the fishery and species.
"""

from __future__ import annotations

import re
from functools import cache

from weirhouse.store.schema import view_sources

OF_FISHERY = "fishery = $fishery and species = $species"
SCOPES = {"this_fishery": OF_FISHERY, "this_season": f"{OF_FISHERY} and year = $year"}
NARROWED = {
    **dict.fromkeys(
        ("adjusted_site_count", "adjusted_lump", "latest_reconstruction"), "where {scope}"
    ),
    # A sample's date may put it in another season than the one it was loaded with.
    "sampled_fish": f"semi join (from season_sample where {OF_FISHERY}) using (sample_id)",
}
NAMED = re.compile(rf"\b({'|'.join(SCOPES)})\.(\w+)")
SOURCE = re.compile(r"\b(?:from|join) (\w+)")


@cache
def narrowed(query: str) -> str:
    return NAMED.sub(lambda named: _subquery(SCOPES[named[1]], named[2]), query)


def _subquery(scope: str, view: str) -> str:
    steps: dict[str, str] = {}

    def add(name: str) -> bool:
        """Whether the name needs a step, which goes after those that it reads."""
        if name in NARROWED:
            steps[name] = f"from main.{name} {NARROWED[name].format(scope=scope)}"
        elif name not in steps and (text := view_sources().get(name)):
            needs = [add(source) for source in SOURCE.findall(text) if source != name]
            if any(needs):
                steps[name] = text
        return name in steps

    add(view)
    listed = ", ".join(f"{name} as (\n{text})" for name, text in steps.items())
    return f"(with {listed} from {view})"
