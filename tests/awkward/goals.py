"""Goal analyses of namesakes, a group and both pink lines, made twice and then outdated."""

from weirhouse.plan.plan import Plan

MEANINGS = {"fit": ["goal_fit_id"]}
QUICK = {"draws": 4000}
RECRUITS = """
insert into brood_recruits
select stock_id, year, 900 + hash(stock_id, year) % 900, 1
from stock, range(1980, 2003) as years (year) where name in ('North', 'South');
insert into brood_year
select stock_id, brood_year, 300 + hash(brood_year, stock_id) % 900, 1
from brood_recruits where brood_year < 2000;
"""


def fill(warehouse):
    warehouse.sql(RECRUITS, write=True)
    warehouse.goal("North", model=["ricker", "percentile"], plan=Plan(goal=QUICK))
    asked = {"model": "ricker", "plan": Plan(goal=QUICK)}
    warehouse.goal("North", species="pink", line="apart", range=(300, 600), **asked)
    warehouse.goal("District", species="sockeye", basis="mean", range=(300, 600), **asked)
    warehouse.goal("North", species="sockeye", **asked)
    warehouse.sql("update brood_recruits set recruits = 1 + recruits", write=True)
