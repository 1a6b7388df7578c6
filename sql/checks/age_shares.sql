-- Age compositions that do not sum to 100%, give or take 2% for rounding.
-- Severity: error
with sums as (
    select stock_id, return_year as year, 'run' as whole, sum(share) as total
    from sampled_age_share
    group by stock_id, return_year
    union all
    select stock_id, brood_year, 'females', sum(age_share)
    from sampled_female_share
    where age <> ''
    group by stock_id, brood_year
)
select
    concat(stock, ' ', species) as subject,
    year,
    format('the age shares of the {} sum to {:.1f}%', whole, 100 * total) as problem
from sums
join named_stock using (stock_id)
where round(abs(total - 1), 6) > 0.02
order by subject, year, problem
