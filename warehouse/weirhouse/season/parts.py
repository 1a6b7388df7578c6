"""The parts that a plan divides a run into, as a tree of splits in two."""

from __future__ import annotations

from dataclasses import dataclass

from weirhouse.plan.season import WHOLE, SeasonPlan, Split


@dataclass(frozen=True)
class Fork:
    """One part divided in two. Three stocks make two forks: A or later, then B or C."""

    number: int
    parent: str
    first: str
    second: str
    plan: Split


class Parts:
    def __init__(self, plan: SeasonPlan, whole: str = WHOLE) -> None:
        self.plan = plan
        self.whole = whole
        self.stocks = plan.stocks if plan.split else [whole]
        self.forks: list[Fork] = []
        for split in plan.split:
            parent = split.of or whole
            for place, first in enumerate(split.stocks[:-1]):
                second = " + ".join(split.stocks[place + 1 :])
                self.forks.append(Fork(len(self.forks) + 1, parent, first, second, split))
                parent = second

    @property
    def names(self) -> list[str]:
        return self.within(self.whole)

    def within(self, part: str) -> list[str]:
        """The part, and all that it is divided into."""
        sides = [side for f in self.forks if f.parent == part for side in (f.first, f.second)]
        return [part, *(name for side in sides for name in self.within(side))]

    def stocks_in(self, part: str) -> list[str]:
        return [name for name in self.within(part) if name in self.stocks]

    def path(self, part: str) -> list[tuple[Fork, bool]]:
        """The forks from the whole down to the part, each with whether its second side is taken."""
        for fork in self.forks:
            if part in (fork.first, fork.second):
                return [*self.path(fork.parent), (fork, part == fork.second)]
        return []

    def groups(self) -> list[tuple[str, str, list[str]]]:
        """The sums to report: a level, a name, and the stocks in it."""
        runs = self.plan.split[0].stocks if len(self.plan.split) > 1 else ()
        lakes = self.plan.nursery_lakes
        return [
            *(("stock", stock, [stock]) for stock in self.stocks),
            *(("run", run, self.stocks_in(run)) for run in runs),
            *(("nursery lake", lake, list(stocks)) for lake, stocks in lakes.items()),
            ("total", WHOLE, self.stocks),
        ]
