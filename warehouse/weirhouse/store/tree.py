"""Stocks and the groups that they sum to, and choosing some of them by name."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from weirhouse.errors import WeirhouseError, choose
from weirhouse.store import Connection


class Stock(NamedTuple):
    """A row of the view `stock_tree`."""

    name: str
    species: str
    fishery: str
    parent: str | None
    is_group: bool


class Tree:
    """Some stocks and groups. Every group in it has all its members."""

    def __init__(self, stocks: Iterable[Stock]) -> None:
        self.stocks = list(stocks)
        self._children: dict[tuple[str | None, str], list[Stock]] = {}
        for stock in self.stocks:
            self._children.setdefault((stock.parent, stock.species), []).append(stock)

    @classmethod
    def read(cls, connection: Connection) -> Tree:
        rows = connection.execute(
            "select stock, species, fishery, parent, is_group from stock_tree"
            " order by stock_id, stock"
        ).fetchall()
        return cls(Stock(*row) for row in rows)

    @classmethod
    def of_run(cls, connection: Connection, run_id: int) -> Tree:
        """The stocks as a run's plan had them, with any that it added."""
        rows = connection.execute(
            "select stock, species, fishery, parent, is_group from run_stock where run_id = ?"
            " order by stock_id, stock",
            [run_id],
        ).fetchall()
        return cls(Stock(*row) for row in rows)

    def children(self, group: Stock) -> list[Stock]:
        return self._children.get((group.name, group.species), [])

    def below(self, stock: Stock) -> list[Stock]:
        """The stock and everything that sums to it, members before their groups."""
        return [*(s for child in self.children(stock) for s in self.below(child)), stock]

    @property
    def tops(self) -> list[Stock]:
        names = {(stock.name, stock.species) for stock in self.stocks}
        return [stock for stock in self.stocks if (stock.parent, stock.species) not in names]

    @property
    def leaves(self) -> list[Stock]:
        return [stock for stock in self.stocks if not stock.is_group]

    @property
    def groups(self) -> list[Stock]:
        """The groups, each after any groups within it."""
        return [stock for top in self.tops for stock in self.below(top) if stock.is_group]

    def select(
        self, fishery: str | None = None, stock: str | None = None, species: str | None = None
    ) -> Tree:
        """The part that these names pick out. A name that matches nothing is refused."""
        chosen = self.stocks
        if not chosen:
            raise WeirhouseError(
                "The warehouse has no stocks yet. Load some with `weirhouse load`."
            )
        if fishery:
            fishery = choose("fishery", fishery, {s.fishery for s in chosen})
            chosen = [s for s in chosen if s.fishery == fishery]
        if species:
            species = choose("species", species, {s.species for s in chosen})
            chosen = [s for s in chosen if s.species == species]
        if stock:
            stock = choose("stock", stock, {s.name for s in chosen})
            chosen = [s for top in chosen if top.name == stock for s in self.below(top)]
        return Tree(chosen)
