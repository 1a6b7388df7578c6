"""Which stocks a plan's totals count: it may add one with no data, or leave out one that ended."""

from __future__ import annotations

import numpy as np

from weirhouse.errors import WeirhouseError, choose, nearest
from weirhouse.forecast.hosting.history import RECENT_YEARS
from weirhouse.forecast.hosting.host import Host
from weirhouse.plan.judgement import Ended, Stated
from weirhouse.plan.plan import Plan
from weirhouse.store.tree import Stock, Tree


def with_stated_stocks(tree: Tree, plan: Plan) -> Tree:
    """The tree with each stock that the plan states and the warehouse lacks."""
    for stated in plan.stated:
        within = tree.select(plan.fishery, None, plan.species)
        same = [s for s in within.stocks if s.name.casefold() == stated.stock.casefold()]
        if len(same) > 1:
            raise WeirhouseError(
                f'several species have a "{stated.stock}". Give the plan a species.'
            )
        if same:
            _check_place(stated, same[0])
        elif stated.group is None:
            hint = nearest(stated.stock, {stock.name for stock in within.leaves})
            raise WeirhouseError(
                f'there is no stock "{stated.stock}" to state. {hint} To add a stock that has no '
                f'data, say what it sums to, as in group = "{within.stocks[0].fishery}".'
            )
        else:
            tree = _with_new_stock(tree, stated.stock, _group(stated.group, within))
    return tree


def _check_place(stated: Stated, stock: Stock) -> None:
    if stock.is_group:
        raise WeirhouseError(f"{stock.name} is the sum of its stocks. State one of those instead.")
    places = {name.casefold() for name in (stock.parent, stock.fishery) if name}
    if stated.group and stated.group.casefold() not in places:
        raise WeirhouseError(
            f"{stock.name} sums to {stock.parent or stock.fishery}, so its group has no effect. "
            "Delete it."
        )
    if stated.share and stock.parent is None:
        raise WeirhouseError(f"{stock.name} is the whole run, so it cannot be a share of it.")


def _group(name: str, tree: Tree) -> Stock:
    """The group of that name, or the top of the fishery of that name."""
    named = [*((g.name, g) for g in tree.groups), *((top.fishery, top) for top in tree.tops)]
    name = choose("group or fishery", name, {each for each, _ in named})
    found = {stock for each, stock in named if each == name}
    if len({stock.species for stock in found}) > 1:
        raise WeirhouseError(f'"{name}" has several species. Give the plan a species.')
    return next(stock for each, stock in named if each == name)


def _with_new_stock(tree: Tree, name: str, group: Stock) -> Tree:
    """A fishery of one stock gains a total as well."""
    stocks = list(tree.stocks)
    if not group.is_group:
        is_taken = group.fishery in {name, *(stock.name for stock in stocks)}
        total = f"{group.fishery} total" if is_taken else group.fishery
        stocks[stocks.index(group)] = group._replace(parent=total)
        stocks.append(group := group._replace(name=total, is_group=True))
    return Tree([*stocks, group._replace(name=name, parent=group.name, is_group=False)])


class Membership:
    """The stocks that the plan's methods forecast in each year, and the runs of their totals."""

    def __init__(self, host: Host) -> None:
        self.host, self.tree = host, host.tree
        self._stated = {stated.stock for stated in host.plan.stated if stated.age is None}

    def ending(self, stock: Stock, year: int) -> Ended | None:
        ends = self.host.plan.ended
        return next(
            (end for end in ends if end.stock == stock.name and end.from_year <= year), None
        )

    def counts(self, stock: Stock, year: int, before: int | None = None) -> bool:
        """Not if it has ended, nor if it is stated and has no recent returns to forecast from."""
        if stock.is_group:
            return any(self.counts(child, year, before) for child in self.tree.children(stock))
        if stock.name in self._stated:
            recorded = self.host.histories[stock].return_years(before or year)
            if not (recorded >= (before or year) - RECENT_YEARS).any():
                return False
        return self.ending(stock, year) is None

    def returns(self, stock: Stock, age: str | None, before: int) -> dict[int, float]:
        """What came back in the years before `before`. A group's run is of the stocks counted."""
        history = self.host.histories[stock]
        leaves = [leaf for leaf in self.tree.below(stock) if not leaf.is_group]
        named = self._stated | {end.stock for end in self.host.plan.ended}
        if stock.is_group and age is None and named & {leaf.name for leaf in leaves}:
            own = {leaf: self.returns(leaf, None, before) for leaf in leaves}
            years = sorted({year for runs in own.values() for year in runs})
            fish = [
                sum(own[leaf].get(year, np.nan) for leaf in leaves if self.counts(leaf, year))
                for year in years
            ]
        else:
            years, fish = history.years.tolist(), history.before(before).returns(age).tolist()
        return {year: count for year, count in zip(years, fish, strict=False) if count >= 0}
