"""A forecast with a record that is bad enough to be cautioned."""

from examples import plan

TOO_HIGH = 'forecast = [{ methods = [{ name = "mean", years = 30 }] }]'
FALLING = """
insert into fishery values (90, 'Fading Sound', 1);
insert into stock values (90, 'Fading Creek', 'coho', 90, null, 1);
insert into stock_return
select 90, year, '', round(9000 * 0.8 ^ (year - 2010)), 1 from range(2010, 2019) as years (year);
"""


def fill(warehouse):
    with warehouse.database.write() as connection:
        connection.execute(FALLING)
    warehouse.forecast(2019, stock="Fading Creek", plan=plan(TOO_HIGH))
