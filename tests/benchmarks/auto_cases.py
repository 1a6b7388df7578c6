"""The early years of the public stocks, on which `auto` is chosen. No scored year is among them."""

from dataclasses import dataclass

import numpy as np
from stock_sets import LAST_TEN_YEARS, bristol_bay, chinook, many_stocks, records

from weirhouse import Warehouse
from weirhouse.ages import parse_age
from weirhouse.forecast.auto.schedule import Schedule
from weirhouse.forecast.hosting.history import History, read_histories
from weirhouse.forecast.hosting.known import Known
from weirhouse.resources import shipped
from weirhouse.store.tree import Stock, Tree

YEARS = np.arange(1945, 2005)
COHO_SCORED_FROM = 2001

# Each set's part in the score, and the first year that is scored.
SETS = {
    "sockeye": (0.20, 1975),
    "bay": (0.12, 1980),
    "short": (0.10, 1975),
    "unaged": (0.05, 1975),
    "runs alone": (0.05, 1975),
    "pink": (0.10, 1970),
    "chinook and chum": (0.10, 1970),
    "coho": (0.07, 1970),
    "falling": (0.03, 1990),
    "steadily falling": (0.0, 1990),
}
MADE_UP = ("falling", "steadily falling")


@dataclass
class Case:
    set: str
    history: History

    def __post_init__(self):
        self.schedule = schedule = Schedule.of(self.history, YEARS)
        shares = self.history.before(YEARS[-1] + 1)
        minor = {a for a, share in zip(shares.ages, shares.shares, strict=True) if share < 0.005}
        self.stretches = [s for s in schedule.stretches if s.age not in minor]  # For speed.
        self.knowns = [Known(self.history, s.last_year, s.age) for s in self.stretches]
        self.runs = schedule.laid_out(shares.runs, YEARS[-1])
        is_ready = (schedule.years_on_record >= 5) & ~schedule.lacks_last_run
        self.is_scored = is_ready & (self.runs > 0) & (SETS[self.set][1] <= YEARS)


def early(warehouse, ends=None, end=YEARS[-1] + 1):
    """The stocks' histories, with nothing from `end` on or from the year that `ends` gives."""
    with warehouse.database.read() as connection:
        stocks = Tree.read(connection).leaves
        histories = read_histories(connection, stocks, range(YEARS[0], YEARS[-1] + 1))
    erased = []
    for stock, whole in histories.items():
        later = whole.years >= min(end, (ends or {}).get(stock.name, end))
        fish = np.where(later[:, None], np.nan, whole.fish)
        spawners = np.where(later, np.nan, whole.spawners)
        erased.append(History(stock, whole.years, whole.ages, fish, spawners))
    return erased


def unaged(history, has_spawners=True):
    runs = history.before(int(history.years[-1]) + 1).runs
    spawners = np.where(has_spawners, history.spawners, np.nan)
    return History(history.stock, history.years, [""], runs[:, None], spawners)


def short(history):
    """As Chinook and chum records often are: total ages only, from 1985, and no spawners."""
    past = history.before(int(history.years[-1]) + 1)
    ages = [str(total) for total in sorted({parse_age(age).total for age in past.ages})]
    fish = np.column_stack([past.returns(age) for age in ages])
    fish[(history.years < 1985) | np.isnan(past.runs)] = np.nan
    return History(history.stock, history.years, ages, fish, np.full(len(fish), np.nan))


def falling(noises):
    """Made-up runs that lose a tenth a year: aged or not, with spawners or not, early or late."""
    random, years = np.random.RandomState(1), np.arange(YEARS[0] - 10, YEARS[-1] + 3)
    for number, noise in enumerate(noises):
        ages, shares = ([""], [1.0]) if number % 2 else (["4", "5", "6"], [0.2, 0.5, 0.3])
        start = 1985 if number // 4 % 2 else 1975
        runs = 1e6 * 0.9 ** np.maximum(years - start, 0) * random.lognormal(0, noise, len(years))
        runs[(years < 1975) | (years > YEARS[-1])] = np.nan
        fish = np.outer(runs, shares) * random.lognormal(0, noise, (len(years), len(ages)))
        spawners = np.where(number // 2 % 2, runs / 2, np.nan)
        yield History(
            Stock(f"Falling {number}", "chinook", "", None, False), years, ages, fish, spawners
        )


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
        "runs alone": (unaged(history, has_spawners=False) for history in others + bay),
        "pink": study("cook_inlet_1997") + early(records(folder, "bc_pink")),
        "chinook and chum": [
            *early(chinook(folder)),
            *early(records(folder, "cook_inlet_chinook")),
            *study("kotzebue_1982"),
        ],
        "coho": early(records(folder, "washington_coho"), end=COHO_SCORED_FROM),
        "falling": falling([0.2] * 16),
        "steadily falling": falling([0.0] * 4),
    }
    return [Case(name, history) for name, histories in sets.items() for history in histories]
