-- A fit's parameters and reference points, with their 90% intervals.
select quantity, p05, p50, p95 from goal_estimate where goal_fit_id = $fit order by place
