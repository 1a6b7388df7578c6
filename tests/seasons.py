"""A small made-up fishery, for the tests of seasons to share."""

from datetime import date, timedelta

import pandas as pd

from examples import plan
from weirhouse.store.named import named_query

BAY = {"fishery": "Bay", "species": "sockeye"}
SITES = [
    ("Weir", "escapement", -2, 1),
    ("Lagoon", "catch", 0, 1),
    ("Cape", "catch", 3, 0.5),
    ("Sonar", "other", -2, 1),
    ("Creek", "other", 0, 1),
]
CURVE = '{ name = "logistic", midpoint = 185, slope = 0.5, reason = "Made up" }'


def july(day, year=2021):
    """1 July is day 182."""
    return date(year, 7, 1) + timedelta(day - 1)


def load(warehouse, kind, columns, rows, **options):
    return warehouse.load(kind, pd.DataFrame(rows, columns=columns.split()), **BAY | options)


def load_sites(warehouse):
    rows = pd.DataFrame(SITES, columns=["site", "kind", "days_to_reference", "share"])
    warehouse.load("sites", rows, fishery="Bay")


def load_daily(warehouse, site, by_day, year=2021, **options):
    rows = [(site, july(day, year), fish) for day, fish in by_day.items()]
    load(warehouse, "daily", "site date fish", rows, **options)


def load_samples(warehouse, site, by_day, year=2021):
    rows = [(site, july(d, year), *tally) for d, ages in by_day.items() for tally in ages.items()]
    load(warehouse, "samples", "site date age fish", rows, ages="european")


def findings(warehouse, check):
    """The rows of one check. All of them together take a second."""
    return warehouse.sql(named_query(f"checks/{check}"))


def two_stocks(methods=CURVE, more=""):
    return plan(f'[[season.split]]\nstocks = ["Early", "Late"]\nmethods = [{methods}]\n{more}')
