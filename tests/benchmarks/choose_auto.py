"""Chooses auto's configuration, and prints it as `configuration.toml`. It takes some minutes.

It sees only the early years in `auto_cases`. The search changes one setting at a time, along a
short list of values, and keeps a change that improves the score by more than `WORTHWHILE`. Scores
go to standard error.
"""

import json
import sys
import tempfile
from functools import cache

import numpy as np
from auto_cases import MADE_UP, SETS, YEARS, read_cases
from scipy.optimize import minimize
from scipy.special import expit

from weirhouse.forecast.auto.configuration import Configuration
from weirhouse.forecast.auto.ensemble import Ensemble, Offer
from weirhouse.forecast.auto.members import gather_members
from weirhouse.forecast.hosting.method import Decline
from weirhouse.forecast.hosting.registry import Registry
from weirhouse.plan.plan import Plan
from weirhouse.species import line_step
from weirhouse_methods.dynamic import SITUATIONS, DynamicRegression

VERSION = "2"
WORTHWHILE = 0.001
REGISTRY = Registry()
BAY_MAPE, BAY_TOTAL_MAPE = 0.14, 0.04
"""Their parts in the score, beside those of the sets' log errors."""

RETURNS = ["sibling", "second_sibling", "smolt_year", "cycle", "short_cycle"]
DYNAMIC = ("power", "offset", "predictor_offset", "drift", "spells", "shrinkage")


def weights(weight, alone=None):
    return {"weight": weight, "weight_alone": alone or weight}


def dynamic(weight, *values, **others):
    return {
        **weights(weight),
        **others,
        **dict(zip(DYNAMIC, values, strict=True)),
        "persistence": 0.6,
    }


START = {
    "weighting": {
        **{"discount": 0.9, "sharpness": 6.0, "caution": 4.0},
        **{"offset": 0.1, "power": 1.0, "limit": 5.0},
    },
    "decline": {"discount": 0.9, "prior_years": 2.0},
    "with_spawners_log": dynamic(2.0, 0.0, 1.0, 0.03, 0.03, 2.0, 15.0, needs_spawners=True),
    "with_spawners_root": dynamic(1.0, 0.5, 0.01, 0.01, 0.06, 8.0, 30.0, needs_spawners=True),
    "with_spawners_steady": dynamic(0.5, 0.0, 0.1, 0.1, 0.005, 0.5, 8.0, needs_spawners=True),
    "returns_only_log": dynamic(0.1, 0.0, 0.3, 0.1, 0.03, 8.0, 15.0),
    "returns_only_root": dynamic(0.5, 0.5, 0.01, 0.01, 0.12, 8.0, 30.0),
    "trend_and_cycle": {**weights(0.1, 2.0), "offset": 0.03, "discount": 1.0, "doubt": 1.0},
    "sibling": {**weights(0.1), "discount": 0.9},
    "sibling_ratio": {**weights(0.25), "years": 10},
    "last_year": weights(0.1),
    "last_cycle": weights(0.1),
    "mean": weights(0.1),
}
CHOICES = {
    **dict.fromkeys(weights(1), (0.05, 0.1, 0.25, 0.5, 1.0, 2.0, 4.0)),
    "prior_years": [1.0, 2.0, 4.0],
    "doubt": [0.0, 1.0, 2.5],
    "discount": [0.7, 0.8, 0.9, 0.95, 1.0],
    "sharpness": [0.0, 2.0, 4.0, 6.0, 9.0],
    "caution": [1.0, 2.0, 4.0, 8.0],
    "limit": [1.5, 2.0, 3.0, 5.0],
    "offset": [0.01, 0.03, 0.1, 0.3, 0.6, 1.0],
    "predictor_offset": [0.01, 0.03, 0.1, 0.3, 0.6, 1.0],
    "drift": [0.005, 0.015, 0.03, 0.06, 0.12, 0.25],
    "spells": [0.0, 0.5, 1.0, 2.0, 4.0, 8.0],
    "persistence": [0.3, 0.45, 0.6, 0.75],
    "shrinkage": [2.0, 4.0, 8.0, 15.0, 30.0, 60.0],
    "years": [3, 5, 10, 20],
}
SPREAD = {
    **{"discount": 0.85, "offset": 0.1, "prior_years": 3.0, "stretch": 0.7},
    **dict.fromkeys(("usual_run_error", "usual_age_error", "usual_pink_error"), 0.5),
    **{side: {"constant": 0.0} for side in ("below", "above")},
}
"""The memory is short so that intervals follow a stock whose errors grow. It is not searched."""


def usual_slopes(settings):
    """One regression for each situation, over all stocks.

    An age counts by its part in the run, and inversely to its variance, so that a few cyclic stocks
    do not set the slopes for all. The coho are left out: they rise and fall together, and their ten
    years would decide the slopes of every age that has no sibling.
    """
    names = RETURNS + ["spawners", "next_spawners"] * settings.get("needs_spawners", False)
    method = DynamicRegression(**settings, slopes={"unaged": dict.fromkeys(names, 0.0)})
    rows = []
    for case in CASES:
        for known in (
            case.knowns if case.set not in ("short", "runs alone", "coho", *MADE_UP) else []
        ):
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
        if label not in ("weighting", "decline"):
            own = {name: value for name, value in settings.items() if name not in weights(1)}
            entry, points = member(label, json.dumps(own))
            entries.append({**entry, **{name: settings[name] for name in weights(1)}})
            made.append(points)
    tables = {name: state[name] for name in ("weighting", "decline")}
    configuration = Configuration(version=VERSION, **tables, spread=spread, member=entries)
    ensemble = Ensemble(gather_members(configuration, REGISTRY, Plan()), configuration)
    offers = [
        [
            Offer(
                stretch,
                np.array([points[number][place] for points in made]),
                case.schedule.laid_out(stretch.past.returns(stretch.age), stretch.last_year - 1),
                case.schedule.siblings(stretch),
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

    def whole_runs(case, own):
        answers, _ = ensemble.corrected(
            own, case.schedule.runs, line_step(case.history.stock.species)
        )
        return np.nansum([a[0] * o.stretch.years for a, o in zip(answers, own, strict=True)], 0)

    totals = np.array(list(map(whole_runs, CASES, offers)))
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


def choose_spread(state):
    """The usual errors as measured, and each side's scale by quantile regression on the signs."""
    spread, is_real = SPREAD, ~np.isin(IN_SET, MADE_UP)
    for _ in range(2):
        _, ensemble, offers = assemble(state, spread)
        made = [
            ensemble.stock(case.schedule, own, case.schedule.runs, case.history.stock.species)
            for case, own in zip(CASES, offers, strict=True)
        ]
        totals = [stock.forecasts[None] for stock in made]
        errors = np.where(IS_SCORED & is_real[:, None], [t.errors[0] for t in totals], np.nan)
        real = (stock for stock, kept in zip(made, is_real, strict=True) if kept)
        by_age = [s.errors[0] for stock in real for age, s in stock.forecasts.items() if age]
        measured = {
            "usual_run_error": np.nanmean(np.abs(errors[IN_SET != "pink"])),
            "usual_age_error": np.nanmean(np.abs(np.concatenate(by_age))),
            "usual_pink_error": np.nanmean(np.abs(errors[IN_SET == "pink"])),
        }
        spread = {**spread, **{name: round(float(v), 2) for name, v in measured.items()}}
    case, year = judged = np.nonzero(~np.isnan(errors))
    errors, expected = errors[judged], np.array([t.expected[0] for t in totals])[judged]
    signs = np.array([list(stock.signs.values()) for stock in made])[case, :, year]
    sets = IN_SET[case]
    parts = np.array([SETS[name][0] / np.sum(sets == name) for name in sets])
    spread["stretch"] = round(float(np.quantile(np.abs(errors / expected), 0.8) / np.log(9)), 2)

    # That the members disagree may widen an interval, but never narrow it.
    limits = [(0 if name == "disagreement" else None, None) for name in made[0].signs]
    outside = {}
    for side, misses in {"below": -errors, "above": errors}.items():
        slopes = ninetieth_percentile(misses, expected, signs, parts, limits)
        relative = misses / (expected * np.exp(signs @ slopes))
        if side == "below":
            # Poor years come together, and to be too high is the costly mistake. So this side is
            # widened until it would have held in the worst of the last three decades.
            decades = (np.flatnonzero((YEARS[-1] - YEARS[year]) // 10 == back) for back in range(3))
            margin = max(np.quantile(relative[rows], 0.9) for rows in decades)
            slopes[0], relative = slopes[0] + np.log(margin), relative / margin
            tell("margin:", {side: margin})
        slopes[0] -= np.log(np.log(9))
        spread[side] = dict(zip(made[0].signs, (slopes.round(2) + 0).tolist(), strict=True))
        outside[side] = relative > 1
    for side, is_out in outside.items():
        tell(f"{side}:", {name: is_out[sets == name].mean() for name in dict.fromkeys(sets)})
    return spread


def ninetieth_percentile(misses, expected, signs, parts, limits, smooth=0.02):
    """The slopes b for which expected * exp(signs @ b) has the least smoothed pinball loss."""

    def loss(slopes):
        bound = expected * np.exp(signs @ slopes)
        over = (misses - bound) / smooth
        gradient = (parts * (expit(-over) - 0.9) * bound) @ signs
        return smooth * parts @ (0.9 * over + np.logaddexp(0, -over)), gradient

    return minimize(loss, np.zeros(signs.shape[1]), jac=True, bounds=limits).x


def as_toml(configuration):
    def lines(table):
        return [f"{k} = {json.dumps(v)}" for k, v in table.items() if not isinstance(v, dict)]

    whole = configuration.model_dump()
    text = ["# Written by tests/benchmarks/choose_auto.py.", f'version = "{whole["version"]}"']
    for name in ("weighting", "decline", "spread"):
        text += ["", f"[{name}]", *lines(whole[name])]
    text += [
        f"{side} = {{ {', '.join(lines(whole['spread'][side]))} }}" for side in ("below", "above")
    ]
    for entry in whole["member"]:
        text += ["", "[[member]]", *lines(entry)]
        text += [f"settings.{line}" for line in lines(entry["settings"])]
        for situation, slopes in entry["settings"].get("slopes", {}).items():
            text.append(f"settings.slopes.{situation} = {{ {', '.join(lines(slopes))} }}")
    return "\n".join(text)


np.seterr(all="ignore")
with tempfile.TemporaryDirectory() as scratch:
    CASES = read_cases(scratch)
IN_SET = np.array([case.set for case in CASES])
RUNS = np.array([case.runs for case in CASES])
IS_SCORED = np.array([case.is_scored for case in CASES])

if __name__ == "__main__":
    chosen = choose_points()
    print(as_toml(assemble(chosen, choose_spread(chosen))[0]))
