"""Totals that did not count all their members."""

MEANINGS = {"set counted": ["counted"]}


def fill(warehouse):
    warehouse.sql(
        "insert into forecast_counted select run_id, stock, species, return_year, member"
        " from run_member join (select distinct run_id, return_year from forecast_row)"
        " using (run_id) where return_year % 2 = 0"
        " qualify member = min(member) over (partition by run_id, stock, species)",
        write=True,
    )
