"""`hindcast --plan forecastr` as a whole process: nine rivers, total ages 4 to 6, 1979-2024."""

import shutil
import statistics
import tempfile

from measure import WEIRHOUSE, run, show
from stock_sets import bristol_bay

from weirhouse import Warehouse

BY_TOTAL_AGE = """
    select stock, species, fishery, return_year, total_age::varchar as age, sum(fish) as fish
    from return_by_age
    where total_age between 4 and 6
    group by all
"""

with tempfile.TemporaryDirectory() as folder:
    rivers = Warehouse(f"{folder}/by_total_age.duckdb")
    rivers.load("returns", bristol_bay(folder).sql(BY_TOTAL_AGE))
    command = (*WEIRHOUSE, "hindcast", "--plan", "forecastr", "--years", "1979-2024", "--db")
    copies = [shutil.copy(rivers.path, f"{folder}/{number}.duckdb") for number in range(5)]
    seconds = statistics.median(run(*command, copy)[0] for copy in copies)
    show("forecastr, 9 rivers, 1979-2024", seconds, 1.5)
