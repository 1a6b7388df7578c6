-- Each time that this year's forecast was issued, newest first.
select issue_id, run_id, issuer, issued_at
from issued_run
where fishery = $fishery and species = $species and return_year = $year
order by issue_id desc
