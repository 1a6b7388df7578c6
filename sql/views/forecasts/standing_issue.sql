-- The issued run that stands: the newest issue of each forecast.
-- One row per fishery, species and return year.
select issue_id, run_id, fishery, species, return_year, issuer, issued_at
from issued_run
qualify issue_id = max(issue_id) over (partition by fishery, species, return_year)
