"""Two filled gaps a season at every site, days that counts have since taken, and lengths."""

ESTIMATES = """
insert into passage_estimate
select site_id, species, last + days::integer, 5, 2, 9, 'line', last + 30, 1
from (select site_id, species, max(date) as last from daily_count group by 1, 2, year(date)),
    unnest([0, 1, 2, 20, 21]) as later (days);
update sampled_fish set length = 500 + hash(sample_id, age, sex) % 99 where length is null;
"""


def fill(warehouse):
    with warehouse.database.write() as connection:
        connection.execute(ESTIMATES)
