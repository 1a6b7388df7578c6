-- The samples behind each logistic curve on the scale of log odds, with the curve's straight line.
-- A share of 0 or 1 has no log odds. The linearised fit puts the plan's `patch` in its place.
with patches as (
    select
        coalesce(method ->> 'label', method ->> 'name') as method,
        min((method ->> 'patch')::double) as patch
    from (
        select unnest(json_extract(plan_json, '$.season.split[*].methods[*]')) as method
        from reconstruction
        where reconstruction_id = $id
    )
    group by all
),
samples as (
    select
        split,
        method,
        date - make_date($year, 1, 1) + 1 as day,
        share not between 1e-12 and 1 - 1e-12 as is_patched,
        case
            when not is_patched then share
            when name = 'linearised' then
                abs(round(share) - coalesce(patch, (select min(patch) from patches)))
        end as drawn,
        origin,
        c1
    from split_sample
    join split_method using (reconstruction_id, split, method)
    left join patches using (method)
    where reconstruction_id = $id and form = 'logistic' and weight > 0
)
select
    split,
    method,
    day,
    is_patched,
    ln(drawn / (1 - drawn)) as log_odds,
    c1 * (day - origin) as fitted,
    -c1 * origin as intercept,
    c1 as slope
from samples
order by split, method, day, log_odds
