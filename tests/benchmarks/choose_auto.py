"""Chooses auto's configuration, and prints it as `configuration.toml`. It takes some minutes.

Every count from 2005 on, and from each stock's last ten years in the 51-stock file, is erased
before anything is fitted. The search changes one setting at a time, along a short list of values,
and keeps a change that improves the score by more than `WORTHWHILE`. Scores go to standard error.
"""

import json
import sys
import tempfile
from dataclasses import dataclass
from functools import cache

import numpy as np
from stock_sets import LAST_TEN_YEARS, bristol_bay, chinook, many_stocks

from weirhouse import Warehouse
from weirhouse.ages import parse_age
from weirhouse.forecast.auto.configuration import Configuration
from weirhouse.forecast.auto.ensemble import Ensemble, Offer
from weirhouse.forecast.auto.members import gather_members
from weirhouse.forecast.auto.schedule import Schedule
from weirhouse.forecast.auto.spread import quantiles
from weirhouse.forecast.hosting.history import History, read_histories
from weirhouse.forecast.hosting.known import Known
from weirhouse.forecast.hosting.method import Decline
from weirhouse.forecast.hosting.registry import Registry
from weirhouse.plan.plan import Plan
from weirhouse.resources import shipped
from weirhouse.store.tree import Tree
from weirhouse_methods.dynamic import SITUATIONS, DynamicRegression

YEARS = np.arange(1945, 2005)
WORTHWHILE = 0.0005
REGISTRY = Registry()

# Each set's part in the score, and the first year that is scored.
SETS = {
    "sockeye": (0.30, 1975),
    "bay": (0.15, 1980),
    "short": (0.15, 1975),
    "unaged": (0.05, 1975),
    "pink": (0.05, 1970),
    "chinook and chum": (0.10, 1970),
}
BAY_MAPE, BAY_TOTAL_MAPE = 0.15, 0.05

RETURNS = ["sibling", "second_sibling", "smolt_year", "cycle", "short_cycle"]
LOG = {"power": 0.0, "offset": 0.3, "predictor_offset": 0.1, "drift": 0.03, "spells": 1.0}
ROOT = {"power": 0.5, "offset": 0.01, "predictor_offset": 0.01, "drift": 0.06, "spells": 2.0}
DYNAMIC = {"shrinkage": 15.0, "persistence": 0.6}
STEADY = {**LOG, **DYNAMIC, "offset": 0.1, "drift": 0.015, "spells": 0.5, "shrinkage": 8.0}
START = {
    "weighting": {
        **{"discount": 0.9, "sharpness": 4.0, "caution": 1.0},
        **{"offset": 0.1, "power": 0.5, "limit": 3.0},
    },
    "with_spawners_log": {"weight": 1.0, "needs_spawners": True, **LOG, **DYNAMIC},
    "with_spawners_root": {"weight": 1.0, "needs_spawners": True, **ROOT, **DYNAMIC},
    "with_spawners_steady": {"weight": 0.5, "needs_spawners": True, **STEADY},
    "returns_only_log": {"weight": 0.5, **LOG, **DYNAMIC},
    "returns_only_root": {"weight": 0.5, **ROOT, **DYNAMIC},
    "sibling": {"weight": 0.25, "discount": 0.9},
    "sibling_ratio": {"weight": 0.25, "years": 10},
    "last_year": {"weight": 0.1},
    "last_cycle": {"weight": 0.1},
    "mean": {"weight": 0.1},
}
CHOICES = {
    "weight": [0.05, 0.1, 0.25, 0.5, 1.0, 2.0],
    "discount": [0.7, 0.8, 0.9, 0.95, 1.0],
    "sharpness": [0.0, 2.0, 4.0, 6.0, 9.0],
    "caution": [0.25, 0.5, 1.0, 2.0, 4.0],
    "limit": [1.5, 2.0, 3.0, 5.0],
    "offset": [0.01, 0.03, 0.1, 0.3, 0.6, 1.0],
    "predictor_offset": [0.01, 0.03, 0.1, 0.3, 0.6, 1.0],
    "drift": [0.005, 0.015, 0.03, 0.06, 0.12, 0.25],
    "spells": [0.0, 0.5, 1.0, 2.0, 4.0, 8.0],
    "persistence": [0.3, 0.45, 0.6, 0.75],
    "shrinkage": [2.0, 4.0, 8.0, 15.0, 30.0, 60.0],
    "years": [3, 5, 10, 20],
}
SPREAD_CHOICES = {
    "discount": [0.8, 0.85, 0.9, 0.95, 1.0],
    "offset": [0.03, 0.1, 0.3],
    "prior_years": [3.0, 5.0, 8.0, 12.0],
}


@dataclass
class Case:
    set: str
    history: History

    def __post_init__(self):
        self.schedule = schedule = Schedule.of(self.history, YEARS)
        shares = self.history.before(YEARS[-1] + 1)
        minor = {a for a, share in zip(shares.ages, shares.shares, strict=True) if share < 0.002}
        self.stretches = [s for s in schedule.stretches if s.age not in minor]  # For speed.
        self.knowns = [Known(self.history, s.last_year, s.age) for s in self.stretches]
        runs = self.history.before(YEARS[-1] + 1).runs
        self.runs = schedule.laid_out(runs, YEARS[-1])
        is_ready = (schedule.years_on_record >= 5) & ~schedule.lacks_last_run
        self.is_scored = is_ready & (self.runs > 0) & (SETS[self.set][1] <= YEARS)


def early(warehouse, ends=None):
    """The stocks' histories, with nothing from 2005 on or from the year that `ends` gives."""
    with warehouse.database.read() as connection:
        stocks = Tree.read(connection).leaves
        histories = read_histories(connection, stocks, range(YEARS[0], YEARS[-1] + 1))
    for stock, history in histories.items():
        later = history.years >= min(YEARS[-1] + 1, (ends or {}).get(stock.name, 9999))
        history.fish[later], history.spawners[later] = np.nan, np.nan
    return list(histories.values())


def unaged(history):
    runs = history.before(int(history.years[-1]) + 1).runs
    return History(history.stock, history.years, [""], runs[:, None], history.spawners)


def short(history):
    """As Chinook and chum records often are: total ages only, from 1985, and no spawners."""
    past = history.before(int(history.years[-1]) + 1)
    ages = [str(total) for total in sorted({parse_age(age).total for age in past.ages})]
    fish = np.column_stack([past.returns(age) for age in ages])
    fish[(history.years < 1985) | np.isnan(past.runs)] = np.nan
    return History(history.stock, history.years, ages, fish, np.full(len(fish), np.nan))


def read_cases(folder):
    def study(name):
        warehouse = Warehouse(f"{folder}/{name}.duckdb")
        warehouse.load(shipped("data") / name)
        return early(warehouse)

    many = many_stocks(folder)
    ends = many.sql(LAST_TEN_YEARS).groupby("stock")["return_year"].min().to_dict()
    bay = early(bristol_bay(folder), ends)
    others = [h for h in early(many, ends) if h.stock.name not in {b.stock.name for b in bay}]
    sets = {
        "sockeye": others,
        "bay": bay,
        "short": map(short, others + bay),
        "unaged": map(unaged, others + bay),
        "pink": study("cook_inlet_1997"),
        "chinook and chum": early(chinook(folder)) + study("kotzebue_1982"),
    }
    return [Case(name, history) for name, histories in sets.items() for history in histories]


def usual_slopes(settings):
    """One regression for each situation, over all stocks.

    An age counts by its part in the run, and inversely to its variance, so that a few cyclic stocks
    do not set the slopes for all.
    """
    names = RETURNS + ["spawners", "next_spawners"] * settings.get("needs_spawners", False)
    method = DynamicRegression(**settings, slopes={"unaged": dict.fromkeys(names, 0.0)})
    rows = []
    for case in CASES:
        for known in case.knowns if case.set != "short" else []:
            if fit := method.equations(known):
                actual = known.response()[fit.first :]
                surprise = method.transformed(actual / fit.scale, method.offset) - fit.levels[:, 0]
                share = np.nansum(actual) / np.nansum(known.returns()[fit.first :])
                usable = np.isfinite(surprise) & (np.cumsum(~np.isnan(actual)) > 5)
                if method.needs_spawners:
                    usable &= ~np.isnan(known.spawners(known.generation)[fit.first :])
                table = np.zeros((len(actual), 1 + len(names)))
                table[:, 0] = surprise
                columns = [1 + names.index(name) for name in fit.names]
                table[:, columns] = fit.predictors - fit.levels[:, 1:]
                variance = np.sum(surprise[usable] ** 2) / max(usable.sum(), 1)
                weight = min(share, 1) / (variance + 0.05)
                rows.append(np.column_stack([fit.situation, table * weight**0.5])[usable])
    table, slopes = np.concatenate(rows), {}
    for number, situation in enumerate(SITUATIONS):
        own = table[table[:, 0] == number]
        y, x = own[:, 1], own[:, 2:]
        fitted = np.linalg.solve(x.T @ x + 10 * np.eye(len(names)), x.T @ y).round(2).tolist()
        slopes[situation] = {name: b for name, b in zip(names, fitted, strict=True) if b}
    return slopes


@cache
def member(label, settings_text):
    """A member's entry in the configuration, and its points for every case and stretch."""
    settings = json.loads(settings_text)
    name = label if label in REGISTRY.methods else DynamicRegression.name
    if name != label:
        settings["slopes"] = usual_slopes(settings)
    method = REGISTRY.make(name, settings)

    def points(case, known):
        try:
            return case.schedule.laid_out(np.maximum(method.hindcast(known), 0), known.year)
        except Decline:
            return np.full(len(YEARS), np.nan)

    made = [[points(case, known) for known in case.knowns] for case in CASES]
    return {"label": label, "name": name, "settings": settings}, made


def assemble(state, spread):
    """The configuration, its ensemble, and each case's offers."""
    entries, made = [], []
    for label, settings in state.items():
        if label != "weighting":
            own = {name: value for name, value in settings.items() if name != "weight"}
            entry, points = member(label, json.dumps(own))
            entries.append({**entry, "weight": settings["weight"]})
            made.append(points)
    configuration = Configuration(
        version="1", weighting=state["weighting"], spread=spread, member=entries
    )
    ensemble = Ensemble(gather_members(configuration, REGISTRY, Plan()), configuration)
    offers = [
        [
            Offer(
                stretch,
                np.array([points[number][place] for points in made]),
                case.schedule.laid_out(stretch.past.returns(stretch.age), stretch.last_year - 1),
                np.ones(len(made), dtype=bool),
            )
            for place, stretch in enumerate(case.stretches)
        ]
        for number, case in enumerate(CASES)
    ]
    return configuration, ensemble, offers


def accuracy(state):
    """Mean absolute log errors by set, and Bristol Bay's two MAPEs."""
    _, ensemble, offers = assemble(state, SPREAD)
    totals = np.array(
        [np.nansum([ensemble.answer(o)[0] * o.stretch.years for o in own], 0) for own in offers]
    )
    ratios = np.where(IS_SCORED, (totals + 1) / RUNS, np.nan)
    scores = {name: np.nanmean(np.abs(np.log(ratios[name == IN_SET]))) for name in SETS}
    bay = IN_SET == "bay"
    scores["bay MAPE"] = np.nanmean(np.abs(ratios[bay] - 1))
    whole = totals[bay].sum(axis=0) / RUNS[bay].sum(axis=0)
    scores["bay total MAPE"] = np.abs(whole[IS_SCORED[bay].all(axis=0)] - 1).mean()
    return scores


def overall(state):
    """The weighted mean of the scores' logarithms, so that each counts by its relative change."""
    parts = [part for part, _ in SETS.values()] + [BAY_MAPE, BAY_TOTAL_MAPE]
    return np.log(list(accuracy(state).values())) @ parts


def tell(what, scores):
    print(what, ", ".join(f"{name} {value:.3f}" for name, value in scores.items()), file=sys.stderr)


def choose_points():
    state, best = START, overall(START)
    tell("start:", accuracy(state))
    for number in (1, 2):
        for table in state:
            for name in state[table]:
                values = [0.5, 0.75, 1.0] if (table, name) == ("weighting", "power") else None
                values = values or CHOICES.get(name, [])
                for step in (1, -1) if values else ():
                    while 0 <= (place := values.index(state[table][name]) + step) < len(values):
                        tried = {**state, table: {**state[table], name: values[place]}}
                        if (score := overall(tried)) > best - WORTHWHILE:
                            break
                        state, best = tried, score
        tell(f"pass {number}:", accuracy(state))
    return state


def intervals(state, spread):
    """The spread, with its usual errors measured and its stretch set to cover 80%; its scores."""
    levels = np.array([0.1, 0.25, 0.75, 0.9])
    for _ in range(2):
        configuration, ensemble, offers = assemble(state, spread)
        made = [
            ensemble.stock(case.schedule, own, case.schedule.runs, case.history.stock.species)
            for case, own in zip(CASES, offers, strict=True)
        ]
        errors = np.where(IS_SCORED, [stock[None].errors[0] for stock in made], np.nan)
        by_age = [s.errors[0] for stock in made for age, s in stock.items() if age]
        bay = errors[IN_SET == "bay"]
        pairs = np.corrcoef(bay[:, ~np.isnan(bay).any(axis=0)])[np.triu_indices(len(bay), 1)]
        measured = {
            "usual_run_error": np.nanmean(np.abs(errors[IN_SET != "pink"])),
            "usual_age_error": np.nanmean(np.abs(np.concatenate(by_age))),
            "usual_pink_error": np.nanmean(np.abs(errors[IN_SET == "pink"])),
            "usual_correlation": pairs.mean(),
        }
        spread = {**spread, **{name: round(float(v), 2) for name, v in measured.items()}}
    points, expected = (
        np.array([getattr(stock[None], name)[0] for stock in made])
        for name in ("points", "expected")
    )
    judged = ~np.isnan(errors)
    stretch = np.quantile(np.abs(errors / expected)[judged], 0.8) / np.log(9)
    spread["stretch"] = round(float(stretch), 2)
    settled = configuration.spread.model_copy(update=spread)
    bounds = quantiles(points[judged], expected[judged], levels, settled)
    shift = 0.05 * RUNS[judged, None]
    misses = np.log((RUNS[judged, None] + shift) / (bounds + shift))
    scores = {"quantile score": np.maximum(levels * misses, (levels - 1) * misses).mean()}
    inside, sets = (misses[:, 0] >= 0) & (misses[:, -1] <= 0), IN_SET[judged.nonzero()[0]]
    return spread, scores | {f"{name} inside": inside[sets == name].mean() for name in SETS}


def interval_loss(scores):
    """The quantile score, raised by how far each set's coverage is from 80%."""
    gap = sum(part * abs(scores[f"{name} inside"] - 0.8) for name, (part, _) in SETS.items())
    return scores["quantile score"] * (1 + gap)


def choose_spread(state):
    spread, best = intervals(state, SPREAD)
    for name, values in SPREAD_CHOICES.items():
        tried = [intervals(state, {**spread, name: value}) for value in values]
        spread, best = min(tried, key=lambda pair: interval_loss(pair[1]))
    tell("intervals:", best)
    return spread


def as_toml(configuration):
    def lines(table):
        return [f"{k} = {json.dumps(v)}" for k, v in table.items() if not isinstance(v, dict)]

    whole = configuration.model_dump()
    text = ["# Written by tests/benchmarks/choose_auto.py.", f'version = "{whole["version"]}"']
    for name in ("weighting", "spread"):
        text += ["", f"[{name}]", *lines(whole[name])]
    for entry in whole["member"]:
        text += ["", "[[member]]", *lines(entry)]
        text += [f"settings.{line}" for line in lines(entry["settings"])]
        for situation, slopes in entry["settings"].get("slopes", {}).items():
            text.append(f"settings.slopes.{situation} = {{ {', '.join(lines(slopes))} }}")
    return "\n".join(text)


SPREAD = {
    **{"discount": 0.95, "offset": 0.1, "prior_years": 5.0, "stretch": 0.7},
    **dict.fromkeys(("usual_run_error", "usual_age_error", "usual_pink_error"), 0.5),
    "usual_correlation": 0.3,
}
np.seterr(all="ignore")
with tempfile.TemporaryDirectory() as scratch:
    CASES = read_cases(scratch)
IN_SET = np.array([case.set for case in CASES])
RUNS = np.array([case.runs for case in CASES])
IS_SCORED = np.array([case.is_scored for case in CASES])

if __name__ == "__main__":
    chosen = choose_points()
    print(as_toml(assemble(chosen, choose_spread(chosen))[0]))
