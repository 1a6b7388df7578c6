"""From a request to a stored run: find the plan and the stocks, compute, write, and report."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from weirhouse.calls import Finding, note, stored, tell
from weirhouse.errors import WeirhouseError, choose
from weirhouse.forecast.auto.configuration import shipped_configuration
from weirhouse.forecast.auto.run import AutoRun
from weirhouse.forecast.hosting.registry import Registry
from weirhouse.forecast.overlap import warn_of_double_counting
from weirhouse.forecast.plan_notes import add_planned_stocks, note_the_plan
from weirhouse.forecast.planned.membership import with_stated_stocks
from weirhouse.forecast.planned.planned import PlannedRun
from weirhouse.forecast.planned.with_auto import PREFIX
from weirhouse.forecast.record import Record
from weirhouse.plan.files import find_plan
from weirhouse.plan.forecast import Exclusion, MethodChoice, Rule
from weirhouse.plan.idle_keys import check_order_of_rules, refuse_idle_keys
from weirhouse.plan.plan import Plan
from weirhouse.store import Connection, Database
from weirhouse.store.tree import Tree

MOST_MESSAGES = 25


@dataclass(frozen=True)
class Request:
    kind: str
    years: range
    fishery: str | None = None
    stock: str | None = None
    species: str | None = None
    plan: str | Path | Plan | None = None
    method: str | None = None


def run(database: Database, registry: Registry, request: Request, summary: str) -> pd.DataFrame:
    """Make and store one run. Returns what the query `summary` says of it."""
    with database.read() as connection:
        job = prepare(connection, registry, request)
    job.compute()
    record = job.record
    if request.kind == "forecast":
        warn_of_double_counting(record, job.host, job.tree)
    note_the_plan(record, job.tree)
    _tell(record)
    with database.write() as connection:
        run_id = record.write(connection)
        rows = connection.execute(summary, {"run_id": run_id}).df()
    stored(run_id=run_id)
    return rows


def prepare(connection: Connection, registry: Registry, request: Request) -> PlannedRun | AutoRun:
    """The run with its plan checked and its data read, ready to compute."""
    plan = _with_auto_rule(_with_method(find_plan(connection, request.plan), request, registry))
    if not request.method:
        refuse_idle_keys(plan)
    loaded = Tree.read(connection)
    loaded.select(plan.fishery, None, plan.species)  # Refuses an empty warehouse, or a wrong name.
    try:
        everything = with_stated_stocks(loaded, plan)
        plan = _with_stock_names(plan, everything.select(plan.fishery, None, plan.species))
    except WeirhouseError as error:
        raise WeirhouseError(f"Plan {plan.name}: {error}") from error
    check_order_of_rules(plan, {group.name for group in everything.groups})
    tree = everything.select(
        request.fishery or plan.fishery, request.stock, request.species or plan.species
    )
    record = Record(connection, request.kind, _for_kind(plan, request.kind), request.years, tree)
    add_planned_stocks(record, tree, loaded)
    if plan.forecast:
        return PlannedRun(connection, registry, record, tree, fills_in=bool(request.method))
    return AutoRun(connection, registry, record, tree)


def _with_auto_rule(plan: Plan) -> Plan:
    """Judgement needs a rule to work on. With none, that is auto."""
    if plan.forecast or not (plan.stated or plan.ended):
        return plan
    return plan.model_copy(update={"forecast": (Rule(methods=(MethodChoice(name="auto"),)),)})


def _with_method(plan: Plan, request: Request, registry: Registry) -> Plan:
    """--method replaces the plan's rules. Ages that it cannot forecast take the five-year mean."""
    if not request.method:
        return plan
    name = choose("method", request.method, [*registry.methods, "auto"])
    fields = registry.methods[name].model_fields if name != "auto" else {}
    if needed := [key for key, field in fields.items() if field.is_required()]:
        settings = ", ".join(f"{key} = ..." for key in needed)
        raise WeirhouseError(
            f"The method {name} needs settings, which --method cannot give. In a plan's "
            f'[[forecast]] table, write: methods = [{{ name = "{name}", {settings} }}]'
        )
    fallback = MethodChoice(name="mean") if name != "mean" else None
    rules = () if name == "auto" else (Rule(methods=(MethodChoice(name=name),), fallback=fallback),)
    needing_rules = {"pool": None, "outlook": (), "past_fits": False, "posterior": None}
    return plan.model_copy(
        update={
            **({} if rules else needing_rules),
            "name": f"{plan.name}+{name}" if request.plan else name,
            "forecast": rules,
            "exclude": tuple(e for e in plan.exclude if not e.methods or name in e.methods),
        }
    )


def _with_stock_names(plan: Plan, tree: Tree) -> Plan:
    """The plan with its stocks spelt as the warehouse spells them. An unknown one is refused."""
    names = {stock.name for stock in tree.stocks}
    plan = plan.with_stocks(lambda name: choose("stock", name, names))
    exclude = tuple(_with_members(exclusion, tree) for exclusion in plan.exclude)
    ended = tuple(
        end.model_copy(update={"stock": name})
        for end in plan.ended
        for name in dict.fromkeys(s.name for s in tree.select(stock=end.stock).leaves)
    )
    return plan.model_copy(update={"exclude": exclude, "ended": ended})


def _with_members(exclusion: Exclusion, tree: Tree) -> Exclusion:
    """Years that are excluded for a group are excluded for all within it."""
    if exclusion.drops_methods:
        return exclusion
    named = (stock for stock in tree.stocks if stock.name in exclusion.stocks)
    names = dict.fromkeys(member.name for stock in named for member in tree.below(stock))
    return exclusion.model_copy(update={"stocks": tuple(names)})


def _for_kind(plan: Plan, kind: str) -> Plan:
    """A method's `in_hindcast` table holds settings that only the hindcast command applies."""

    def settled(choice: MethodChoice) -> MethodChoice:
        settings = choice.model_dump()
        changes = settings.pop("in_hindcast", {})
        if not isinstance(changes, dict):
            raise WeirhouseError(f"Plan {plan.name}: in_hindcast must be a table of settings.")
        return MethodChoice(**{**settings, **(changes if kind == "hindcast" else {})})

    rules = (r.model_copy(update={"methods": (*map(settled, r.methods),)}) for r in plan.forecast)
    return plan.model_copy(update={"forecast": tuple(rules)})


def _tell(record: Record) -> None:
    """Pass on what went wrong. A run with no result at all is refused, and not stored."""
    notes, rows = record.table("forecast_note"), record.table("forecast_row")
    asked_for = rows[rows["kind"] == record.kind] if len(rows) else rows
    if len(notes):
        if record.plan.uses_auto:  # It is no news that some of auto's members lack their data.
            prefix = PREFIX if record.plan.forecast else ""
            own = [prefix + member.label for member in shipped_configuration().member]
            notes = notes[(notes["severity"] != "declined") | ~notes["method"].isin(own)]
        is_quiet = record.kind == "hindcast" and len(asked_for) > 0
        _tell_notes(notes[notes["severity"].isin(["failed", "missing"])] if is_quiet else notes)
    if len(rows) and not len(asked_for) and record.kind == "cross_validation":
        raise WeirhouseError(
            "No past year could be predicted from the others, so nothing was stored."
        )
    if not len(asked_for):
        raise WeirhouseError("No method could make a forecast, so nothing was stored.")


def _tell_notes(notes: pd.DataFrame) -> None:
    order = {"failed": 0, "missing": 1, "warning": 2, "judgement": 3, "excluded": 4, "declined": 5}
    notes = notes.sort_values("severity", key=lambda column: column.map(order), kind="stable")
    messages = list(notes.groupby(["severity", "method", "stock", "message"], sort=False))
    for number, ((severity, method, stock, message), alike) in enumerate(messages):
        ages = ", ".join(alike["age"].dropna().unique())
        first, last = alike["return_year"].min(), alike["return_year"].max()
        when = first if first == last else f"{first}-{last}"
        subject = f"{stock}, age {ages}, {when}" if ages else f"{stock}, {when}"
        verb = {"missing": "no forecast: ", "judgement": ""}.get(
            str(severity), f"{method} {severity}: "
        )
        level = "note" if severity == "judgement" else "warning"
        finding = Finding(level, subject, f"{verb}{str(message).rstrip('.')}.")
        tell(finding, None if number < MOST_MESSAGES else "")
    if len(messages) > MOST_MESSAGES:
        note(f"{len(messages) - MOST_MESSAGES} more notes are in the table forecast_note.")
