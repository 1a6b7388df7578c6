-- What a fit says of itself.
select severity, message from goal_note where goal_fit_id = $fit order by severity desc, topic
