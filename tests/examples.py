"""Published tables, and small made-up rivers, for tests to share."""

import html
import re
from pathlib import Path

import docx
import numpy as np
import pandas as pd
import pypdf

from weirhouse.plan.files import parse_plan
from weirhouse.plan.plan import Plan


def published(study, name, **options):
    return pd.read_csv(Path(__file__).parent / "published" / study / f"{name}.csv", **options)


def plan(text):
    return parse_plan(text, Path("plan_test.toml"))


def load_returns(warehouse, by_age, first_year=2000, stock="River", species="sockeye", **options):
    """`by_age` maps each age to its returns from `first_year` on; None is a gap."""
    rows = [
        {"return_year": first_year + offset, "age": age, "fish": fish}
        for age, series in by_age.items()
        for offset, fish in enumerate(series)
        if fish is not None
    ]
    warehouse.load("returns", pd.DataFrame(rows), stock=stock, species=species, **options)


def load_spawners(warehouse, series, first_year=2000, stock="River", species="sockeye", **options):
    rows = pd.DataFrame({"brood_year": first_year + np.arange(len(series)), "spawners": series})
    warehouse.load("spawners", rows, stock=stock, species=species, **options)


def river(seed=1, stock="River", fishery="Bay", first_year=1970, years=40):
    """Frames of returns and spawners of a sockeye stock with Ricker recruitment and four ages."""
    random = np.random.default_rng(seed)
    shares = {"1.2": (4, 0.25), "1.3": (5, 0.4), "2.2": (5, 0.2), "2.3": (6, 0.15)}
    broods = np.arange(first_year - 6, first_year + years)
    spawners = np.round(random.lognormal(12, 0.5, len(broods)))
    recruits = spawners * np.exp(1.6 - 2e-6 * spawners + random.normal(0, 0.4, len(broods)))
    names = {"stock": stock, "species": "sockeye", "fishery": fishery}
    returns = [
        {
            **names,
            "return_year": brood + lag,
            "age": age,
            "fish": round(total * share * random.lognormal(0, 0.2)),
        }
        for brood, total in zip(broods, recruits, strict=True)
        for age, (lag, share) in shares.items()
        if first_year <= brood + lag < first_year + years
    ]
    return pd.DataFrame(returns), pd.DataFrame(
        {**names, "brood_year": broods, "spawners": spawners}
    )


def load_river(warehouse, **options):
    returns, spawners = river(**options)
    warehouse.load("returns", returns)
    warehouse.load("spawners", spawners)
    return returns, spawners


def notes(warehouse, severity):
    """The newest run's messages of one severity, as one text."""
    rows = warehouse.sql(
        "select message from forecast_note"
        " where severity = ? and run_id = (select max(run_id) from forecast_run)",
        [severity],
    )
    return "\n".join(rows["message"])


def forecast_of(warehouse, year, age, stock="River", **method):
    """One method's row for one age, or for the whole run; None if it gave no forecast."""
    rule = {"ages": [age]} if age else {"by_age": False}
    rule |= {"methods": ["mean"], "corroborate": [{**method, "label": "tried"}]}
    warehouse.forecast(year, stock=stock, plan=Plan(forecast=[rule], hindcast_years=0))
    rows = warehouse.sql(
        "select * from latest_forecast where method = 'tried' and age is not distinct from ?", [age]
    )
    return rows.iloc[0] if len(rows) else None


def words(path):
    """The text of a report in any of the three formats."""
    if path.suffix == ".pdf":
        found = " ".join(page.extract_text() for page in pypdf.PdfReader(path).pages)
    elif path.suffix == ".docx":
        found = " ".join(p.text for p in docx.Document(path).element.body.xpath(".//w:p"))
    else:
        found = html.unescape(re.sub(r"<[^>]*>", "", path.read_text(encoding="utf-8")))
    return " ".join(found.split())
