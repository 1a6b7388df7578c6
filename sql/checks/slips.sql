-- Returns of a main age that are far from what the rest imply, as a slipped digit would be. The
-- rest are that age's own neighbouring years, its siblings, and the other ages of its run.
-- Severity: warning
with shares as (
    select
        stock_id,
        return_year,
        age,
        return_year - total_age as brood_year,
        fish,
        ln(fish) - median(ln(fish)) over by_age as excess,
        sum(fish) over by_age / sum(fish) over (partition by stock_id) as share,
        count(*) over by_age as years
    from stock_return
    join age_class using (age)
    where fish > 0 and total_age is not null
    window by_age as (partition by stock_id, age)
),
clues as (
    select
        stock_id,
        return_year,
        age,
        fish,
        excess,
        share,
        coalesce(sum(excess * sqrt(share)) over brood / sum(sqrt(share)) over brood, 0) as siblings,
        coalesce(sum(excess * sqrt(share)) over run / sum(sqrt(share)) over run, 0) as fellows,
        coalesce(median(excess) over neighbours, 0) as history,
        count(*) over brood as witnesses
    from shares
    where share >= 0.002 and years >= 15
    window
        brood as (
            partition by stock_id, brood_year
            rows between unbounded preceding and unbounded following exclude current row
        ),
        run as (
            partition by stock_id, return_year
            rows between unbounded preceding and unbounded following exclude current row
        ),
        neighbours as (
            partition by stock_id, age order by return_year
            range between 4 preceding and 4 following exclude current row
        )
),
-- Each clue explains what it can of what those before it leave.
by_siblings as (
    select *, excess - regr_slope(excess, siblings) over by_age * siblings as rest
    from clues
    where share >= 0.1 and witnesses > 0
    window by_age as (partition by stock_id, age)
),
by_history as (
    select * replace (rest - regr_slope(rest, history) over by_age * history as rest)
    from by_siblings
    window by_age as (partition by stock_id, age)
),
by_fellows as (
    select * replace (rest - regr_slope(rest, fellows) over by_age * fellows as rest)
    from by_history
    window by_age as (partition by stock_id, age)
),
gaps as (
    select
        stock_id,
        return_year,
        age,
        fish,
        rest - median(rest) over by_age as gap,
        1.4826 * mad(rest) over by_age as spread
    from by_fellows
    window by_age as (partition by stock_id, age)
)
select
    concat(stock, ' ', species) as subject,
    return_year as year,
    format(
        'age {} has {:,} fish, where its siblings and its history imply about {:,}',
        age, fish::bigint, (fish / exp(gap))::bigint
    ) as problem
from gaps
join named_stock using (stock_id)
where isfinite(gap) and abs(gap) > greatest(ln(4), 2.7 * spread)
order by abs(gap) desc, subject, year
