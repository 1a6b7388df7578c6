"""Intervals from a plan's own hindcasts. The method repeats the last run, so every log error is
known by hand. Student's t is from printed tables.
"""

from math import exp, log, sqrt

import pytest

from examples import load_returns, notes, plan

RUNS = [100, 200, 400, 200, 400, 800, 1600]  # Six errors of ln 2, five of them on the same side.
T_90 = {4: 1.533206, 5: 1.475884, 29: 1.311434}
T_95_OF_5 = 2.015048


def last_run(interval=""):
    return plan(
        'hindcast_years = 0\n[[forecast]]\nby_age = false\nmethods = { name = "mean", years = 1 }\n'
        f'[interval]\nmethod = "hindcast"\n{interval}'
    )


def bounds(warehouse, stock="River"):
    query = """select lower, upper from latest_forecast where is_final and age is null and stock = ?
        order by run_id desc, return_year desc"""
    return warehouse.sql_rows(query, [stock])[1][0]


def around(point, squares, divisor, t):
    width = t * sqrt(squares / divisor)
    return pytest.approx((point * exp(-width), point * exp(width)), rel=1e-5)


def test_the_interval_is_students_t_on_the_uncentred_log_errors(warehouse):
    load_returns(warehouse, {"": RUNS})
    warehouse.forecast(2007, plan=last_run())
    assert bounds(warehouse) == around(1600, 6 * log(2) ** 2, 5, T_90[5])
    warehouse.forecast(2007, plan=last_run('divisor = "n"\nlevel = 0.9'))
    assert bounds(warehouse) == around(1600, 6 * log(2) ** 2, 6, T_95_OF_5)
    warehouse.forecast(2007, plan=last_run('divisor = "n-2"'))
    assert bounds(warehouse) == around(1600, 6 * log(2) ** 2, 4, T_90[5])


def test_only_earlier_errors_count_and_it_takes_five(warehouse):
    load_returns(warehouse, {"": [*RUNS[:6], 10**6]})
    warehouse.hindcast([2006], plan=last_run())
    assert bounds(warehouse) == around(800, 5 * log(2) ** 2, 4, T_90[4])
    warehouse.forecast(2005, plan=last_run())
    assert bounds(warehouse) == (None, None)
    assert "it takes 5 past errors" in notes(warehouse, "warning")


def test_errors_of_more_than_thirty_years_ago_are_forgotten(warehouse):
    load_returns(warehouse, {"": [10**6, 100, *[200, 100] * 15]}, first_year=1975)
    warehouse.forecast(2007, plan=last_run())
    assert bounds(warehouse) == around(100, 30 * log(2) ** 2, 29, T_90[29])


def test_a_total_takes_the_errors_of_the_sum_and_not_the_sum_of_the_bounds(warehouse):
    load_returns(warehouse, {"": RUNS}, fishery="Bay")
    sums = [2000, 6000] * 3 + [2000]
    others = [total - run for total, run in zip(sums, RUNS, strict=True)]
    load_returns(warehouse, {"": others}, stock="Creek", fishery="Bay")
    warehouse.forecast(2007, plan=last_run('total = "hindcast"'))
    assert bounds(warehouse, "Bay") == around(2000, 6 * log(3) ** 2, 5, T_90[5])
