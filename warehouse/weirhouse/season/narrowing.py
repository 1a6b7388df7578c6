"""Lets a query read one season of a view without working out all the others.

DuckDB cannot carry a filter down through the windows and shared steps of the season views. So
`this_season.VIEW` in a query stands for that view's own text, over only the season's rows of what
lies beneath it. `this_fishery.VIEW` is the same for all seasons of the fishery and species, and
`these_stocks.VIEW` for the fisheries of `$stocks`.
"""

from __future__ import annotations

import re
from functools import cache

from weirhouse.store.schema import view_sources

OF_FISHERY = "fishery = $fishery and species = $species"
OF_SEASONS = ("adjusted_site_count", "adjusted_lump", "latest_reconstruction")
# Samples are kept for every year: one's date may put it in another than it was loaded with.
SAMPLED = {"sampled_fish": f"semi join (from season_sample where {OF_FISHERY}) using (sample_id)"}
SCOPES = {
    "this_season": dict.fromkeys(OF_SEASONS, f"where {OF_FISHERY} and year = $year") | SAMPLED,
    "this_fishery": dict.fromkeys(OF_SEASONS, f"where {OF_FISHERY}") | SAMPLED,
    "these_stocks": {
        # A stock with the fishery's name decides what its total is called.
        "named_stock": "where stock = $fishery or fishery in"
        " (select fishery from main.stock_tree where list_contains($stocks::varchar[], stock))"
    },
}
"""For each scope, the tables and views that it cuts down, and how."""
NAMED = re.compile(rf"\b({'|'.join(SCOPES)})\.(\w+)")
SOURCE = re.compile(r"\b(?:from|join) (\w+)")


@cache
def narrowed(query: str) -> str:
    return NAMED.sub(lambda named: _subquery(SCOPES[named[1]], named[2]), query)


def _subquery(scope: dict[str, str], view: str) -> str:
    steps: dict[str, str] = {}

    def add(name: str) -> bool:
        """Whether the name needs a step, which goes after those that it reads."""
        if name in scope:
            steps[name] = f"from main.{name} {scope[name]}"
        elif name not in steps and (text := view_sources().get(name)):
            needs = [add(source) for source in SOURCE.findall(text) if source != name]
            if any(needs):
                steps[name] = text
        return name in steps

    add(view)
    listed = ", ".join(f"{name} as (\n{text})" for name, text in steps.items())
    return f"(with {listed} from {view})"
