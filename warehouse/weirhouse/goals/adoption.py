"""Makes a range the goal in force, as a logged change that `undo` takes back."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass

import pandas as pd

from weirhouse.calls import stored
from weirhouse.errors import WeirhouseError
from weirhouse.findings import Findings
from weirhouse.goals.cautions import rounded
from weirhouse.goals.stored import one_fit, require_range
from weirhouse.store import Connection, Database
from weirhouse.store.ledger.batch import Batch
from weirhouse.store.tree import Stock, Tree
from weirhouse.wording import listed, require_year


@dataclass(frozen=True)
class Adoption:
    stock: str
    year: int
    range: tuple[float, float] | None
    species: str | None
    model: str | None
    basis: str | None
    reason: str | None
    replace: bool


def adopt(database: Database, asked: Adoption) -> pd.DataFrame:
    """Returns the stock's goals, with the new one."""
    require_year(asked.year)
    database.require()
    findings = Findings()
    with database.write() as connection:
        stock, stock_id = _stock(connection, asked)
        lower, upper = asked.range or _suggested(connection, stock, asked, findings)
        require_range(lower, upper)
        batch = Batch(connection, f"Goal for {stock.name}", findings, asked.replace)
        goal = {"first_year": asked.year, "goal_lower": lower, "goal_upper": upper}
        row = pd.DataFrame([goal | {"stock_id": stock_id, "last_year": None, "goal_mid": None}])
        batch.merge("escapement_goal", row, ("stock_id", "first_year"))
        goals = connection.execute(
            "from goal_period where stock = ? and species = ? order by first_year", stock[:2]
        ).df()
        stated = f"{lower:,.0f} to {upper:,.0f} from {asked.year}"
        if len(later := goals["first_year"][goals["first_year"] > asked.year]):
            findings.warn(stock.name, f"It has a later goal, which holds from {later.min()}.")
            stated += f" to {later.min() - 1}"
        if batch.has_written:
            why = f" Reason: {asked.reason.rstrip('.')}." if asked.reason else ""
            findings.note(f"The goal of {stock.name} is now {stated}.{why}")
        else:
            findings.note(f"The goal of {stock.name} was already {stated}.")
        findings.say()
        batch.record("adoption", options=json.dumps(asdict(asked), default=float))
    if batch.has_written:
        stored(batch_id=batch.load_id)
    return goals


def _stock(connection: Connection, asked: Adoption) -> tuple[Stock, int]:
    if not asked.stock.strip():
        raise WeirhouseError("Name the stock with --stock.")
    stock, *others = Tree.read(connection).select(None, asked.stock, asked.species).tops
    if others:
        species = listed(each.species for each in (stock, *others))
        raise WeirhouseError(f"Choose a species with --species: {species}.")
    found = connection.execute(
        "select stock_id from stock where name = ? and species = ?", stock[:2]
    ).fetchall()
    if not found:
        raise WeirhouseError(
            f'"{stock.name}" is only the total of its fishery. To give it a goal, first load it as '
            "its stocks' parent with `weirhouse load stocks`."
        )
    return stock, found[0][0]


def _suggested(
    connection: Connection, stock: Stock, asked: Adoption, findings: Findings
) -> tuple[float, float]:
    """The range of the stock's newest fit, to three figures."""
    way_out = "Give a range with --range LOW HIGH."
    names = {"stock": stock.name, "species": stock.species}
    try:
        fit = one_fit(connection, **names, line="all", model=asked.model, basis=asked.basis)
    except WeirhouseError as error:
        raise WeirhouseError(f"{error}\nThere is then no suggested range. {way_out}") from error
    basis = f", {fit['basis']} basis" if fit["basis"] else ""
    which = f"fit {fit['goal_fit_id']} ({fit['model']}{basis})"
    if fit["suggested_lower"] is None:
        raise WeirhouseError(f"For {stock.name}, {which} suggests no range. {way_out}")
    of_fit = [fit["goal_fit_id"]]
    if connection.execute("from changed_goal_input where goal_fit_id = ?", of_fit).fetchall():
        raise WeirhouseError(
            f"The broods of {stock.name} have changed since {which}. Run `weirhouse goal` again, "
            "or give a range with --range LOW HIGH."
        )
    findings.note(f"The range is the one suggested by {which}, to three figures.")
    warnings = "select message from goal_note where goal_fit_id = ? and severity = 'warning'"
    for (message,) in connection.execute(warnings, of_fit).fetchall():
        findings.warn(stock.name, message)
    return rounded(fit["suggested_lower"]), rounded(fit["suggested_upper"])
