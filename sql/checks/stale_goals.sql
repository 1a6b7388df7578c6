-- Goal analyses whose broods have changed since. Run `weirhouse goal` again before relying on one.
-- Severity: warning
select
    stock || ' ' || species as subject,
    min(brood_year) as year,
    format(
        'the {} goal analysis is out of date (broods changed: {})', model, count(distinct brood_year)
    ) as problem
from changed_goal_input
where goal_fit_id in (select goal_fit_id from latest_goal_fit where is_leading)
group by stock, species, model
order by subject, model
