"""The methods of `Warehouse` that read, amend, check and store plans. None of them forecasts."""

from __future__ import annotations

import hashlib
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from weirhouse.api.results import call
from weirhouse.calls import stored
from weirhouse.errors import WeirhouseError
from weirhouse.store import Database
from weirhouse.wording import require_year

if TYPE_CHECKING:
    import pandas as pd

    from weirhouse.forecast.hosting.registry import Registry
    from weirhouse.plan.plan import Plan

Methods = str | dict[str, Any] | Sequence[str | dict[str, Any]]
Years = int | str | Sequence[int | str]
KINDS = {
    "exclude": ("brood_years", "return_years"),
    "forecast": ("methods",),
    "stated": ("fish", "share"),
    "ended": ("ended",),
    "beside": ("beside",),
}
"""Each kind of amendment, by the arguments that ask for it."""
GOES_WITH = {
    "exclude": {"stock", "age", "reason"},
    "forecast": {"stock", "age", "reason"},
    "stated": {"stock", "age", "reason", "lower", "upper", "group", "year"},
    "ended": {"stock", "reason"},
    "beside": set(),
}


class Plans:
    database: Database

    if TYPE_CHECKING:

        @cached_property
        def registry(self) -> Registry: ...  # `Forecasting` has it.

    @call
    def plans(self) -> pd.DataFrame:
        """The plans that `--plan` can name: those built in, and those stored in the warehouse."""
        import pandas as pd

        from weirhouse.plan.files import built_in_plans, opening_comment, parse_named

        own, rows = self._stored_plans(), []
        for name, text in (built_in_plans() | own).items():
            plan, source = parse_named(text, name), "stored" if name in own else "built in"
            rows.append(
                (name, source, plan.fishery, plan.year, opening_comment(text), plan.makes_forecast)
            )
        frame = pd.DataFrame(
            rows, columns=["name", "source", "fishery", "year", "description", "makes_forecast"]
        )
        return frame.astype({"year": "Int64"})

    @call
    def plan_text(self, plan: str | Path = "auto") -> str:
        """A plan's TOML, from a file or by name."""
        from weirhouse.plan.files import plan_text

        return plan_text(plan, self._stored_plans())[1]

    @call
    def amend_plan(
        self,
        text: str,
        *,
        reason: str | None = None,
        stock: str | None = None,
        age: str | None = None,
        brood_years: Years | None = None,
        return_years: Years | None = None,
        methods: Methods | None = None,
        fish: float | None = None,
        share: float | None = None,
        lower: float | None = None,
        upper: float | None = None,
        group: str | None = None,
        year: int | None = None,
        ended: int | None = None,
        beside: Methods | None = None,
    ) -> str:
        """A plan's TOML with one more judgement, checked, and with its comments kept.

        Exclude `brood_years` or `return_years`; override with `methods`; state `fish` or a `share`;
        or give the year from which a stock has `ended`. Each needs a `reason`. Methods given as
        `beside` are only shown next to the answer.
        """
        given = {name: value for name, value in locals().items() if value is not None}
        del given["self"], given["text"]
        amended = self._amended(text, _kind_of(given), given)
        self.check_plan(amended)
        return amended

    @call
    def usable_methods(self, year: int, stock: str, *, species: str | None = None) -> pd.DataFrame:
        """Each method, with the `obstacle` if it could not forecast this stock or group."""
        from weirhouse.forecast.usable import usable_methods
        from weirhouse.store.tree import Tree

        with self.database.read() as connection:
            tree = Tree.read(connection).select(None, stock, species)
            return usable_methods(connection, self.registry, tree, require_year(year))

    @call
    def check_plan(self, text: str, name: str = "draft") -> Plan:
        """The plan in this TOML, which `forecast` can take. Refused if it could not be run here."""
        from weirhouse.forecast.runner import Request, prepare
        from weirhouse.plan.files import parse_named

        plan = parse_named(text, name)
        if plan.makes_forecast:
            with self.database.read() as connection:
                [(latest,)] = connection.execute(
                    "select max(return_year) from stock_run"
                ).fetchall()
                year = plan.year or (latest or 1999) + 1
                prepare(
                    connection, self.registry, Request("forecast", range(year, year + 1), plan=plan)
                )
        return plan

    @call
    def save_plan(self, name: str, text: str, *, replace: bool = False) -> pd.DataFrame:
        """Check a plan and store it, so that `--plan NAME` runs it. `undo` takes it back."""
        import pandas as pd

        from weirhouse.findings import Findings
        from weirhouse.plan.files import built_in_plans
        from weirhouse.store.ledger.batch import Batch

        name = name.strip()
        if not name or name.endswith(".toml") or name.casefold() in built_in_plans():
            raise WeirhouseError(
                f'A plan cannot be saved as "{name}". Give it a name that is not a file\'s, nor '
                "that of a plan that is built in."
            )
        self.check_plan(text, name)
        with self.database.write() as connection:
            for other, old in connection.execute(
                "select name, plan_toml from stored_plan"
            ).fetchall():
                if other.casefold() == name.casefold():
                    name = other
                    if old != text and not replace:
                        raise WeirhouseError(
                            f'There is already a plan "{name}". Choose another name, or pass '
                            "--replace. Nothing was saved."
                        )
            batch = Batch(connection, f"plan {name}", Findings(), replace=True)
            batch.merge(
                "stored_plan", pd.DataFrame({"name": [name], "plan_toml": [text]}), ["name"]
            )
            batch.record("plan", hashlib.sha256(text.encode()).hexdigest())
        if batch.has_written:
            stored(batch_id=batch.load_id)
        return self.plans().query("name == @name").reset_index(drop=True)

    def _stored_plans(self) -> dict[str, str]:
        from weirhouse.plan.files import stored_plans

        if not self.database.exists():
            return {}
        with self.database.read() as connection:
            return stored_plans(connection)

    def _amended(self, text: str, kind: str, given: dict[str, Any]) -> str:
        from pydantic import ValidationError

        from weirhouse.plan import amend
        from weirhouse.plan.files import parse_named
        from weirhouse.plan.judgement import Stated
        from weirhouse.settings import explain

        plan, stock, reason = parse_named(text, "draft"), given.get("stock"), given.get("reason")
        asked = {name: given.get(name) for name in KINDS[kind]}
        try:
            if kind == "beside":
                return amend.with_corroboration(text, plan, _listed(given["beside"]))
            if kind == "forecast":
                where = {"stocks": self._stocks_within(plan, stock), "ages": given.get("age")}
                return amend.with_override(text, plan, {**where, **asked, "reason": reason})
            if kind == "exclude":
                where = {"stocks": stock, "ages": given.get("age")}
                return amend.with_table(text, kind, {**where, **asked, "reason": reason})
            if kind == "ended":
                keys = {"stock": stock, "from_year": given["ended"], "reason": reason}
                return amend.with_table(text, kind, keys, lambda n: plan.ended[n].stock == stock)
            bounds = [given[name] for name in ("lower", "upper") if name in given]
            keys = {name: given.get(name) for name in ("stock", "group", "age", "year", *asked)}
            keys |= {"range": bounds or None, "reason": reason}
            new = Stated(**keys)
            return amend.with_table(
                text, kind, keys, lambda n: new.overlaps(plan.stated[n], plan.year)
            )
        except ValidationError as error:
            raise WeirhouseError(f"The plan was not amended: {explain(error)}") from error

    def _stocks_within(self, plan: Plan, stock: str | None) -> list[str]:
        """A rule that named a group would only stand beside the sum of its stocks."""
        from weirhouse.store.tree import Tree

        with self.database.read() as connection:
            tree = Tree.read(connection).select(plan.fishery, stock, plan.species)
        return list(dict.fromkeys(leaf.name for leaf in tree.leaves)) if stock else []


def _kind_of(given: dict[str, Any]) -> str:
    kinds = [kind for kind, names in KINDS.items() if given.keys() & set(names)]
    if len(kinds) != 1:
        names = ", ".join(name for names in KINDS.values() for name in names)
        raise WeirhouseError(f"Amend a plan in one way at a time, with one of: {names}.")
    [kind] = kinds
    asked = next(name for name in KINDS[kind] if name in given)
    if idle := sorted(given.keys() - {*KINDS[kind], *GOES_WITH[kind]}):
        raise WeirhouseError(f"{idle[0]} has no effect with {asked}. Leave it out.")
    if "reason" in GOES_WITH[kind] and not given.get("reason", "").strip():
        raise WeirhouseError("Give a reason for the change. The report prints it.")
    if kind in ("stated", "ended") and "stock" not in given:
        raise WeirhouseError(f"Name the stock that {asked} is for.")
    if ("lower" in given) != ("upper" in given):
        raise WeirhouseError("A range needs both lower and upper.")
    return kind


def _listed(methods: Methods) -> list[Any]:
    return [methods] if isinstance(methods, str | dict) else list(methods)
