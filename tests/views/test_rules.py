"""The rules that both the views and Python apply are the same rules."""

from weirhouse.forecast.hosting.history import COVERAGE, LEAST_NOTATION
from weirhouse.species import CYCLES


def test_the_views_and_the_code_agree_on_cycles_and_on_completeness(warehouse):
    assert dict(warehouse.sql_rows("select species, cycle from species_cycle")[1]) == CYCLES
    rule = "select least_coverage::double, least_notation::double from completeness_rule"
    assert warehouse.sql_rows(rule)[1] == [(COVERAGE, LEAST_NOTATION)]
