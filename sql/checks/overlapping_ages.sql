-- Years whose fish may be counted twice: they have returns in two notations that cover the same
-- fish, or an unaged return that equals the sum of the aged ones.
-- Severity: warning
with by_year as (
    select
        stock,
        species,
        return_year,
        string_agg(distinct notation, ' and ' order by notation)
            filter (notation <> 'unaged') as notations,
        sum(fish) filter (notation <> 'unaged') as aged,
        sum(fish) filter (notation = 'unaged') as unaged
    from return_by_age
    where fish > 0
    group by stock, species, return_year
)
select
    concat(stock, ' ', species) as subject,
    return_year as year,
    case
        when abs(unaged - aged) <= 0.01 * aged
            then 'the unaged return equals the sum of the ages: a total may be counted twice'
        when notations like '% and %'
            then concat('it has ', notations, ' ages, which are added: fish may be counted twice')
    end as problem
from by_year
where problem is not null
order by subject, year
