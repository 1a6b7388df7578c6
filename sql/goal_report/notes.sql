-- What each analysis said of itself.
select * from goal_note where list_contains($fits, goal_fit_id) order by goal_fit_id, rowid
