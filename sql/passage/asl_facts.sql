-- What a reader should know of the counts and samples behind one site's age, sex and length table.
-- It is read with asl_sample and asl_day narrowed to that season.
select
    coalesce(sum(fish), 0) as fish,
    min(date) as first_date,
    max(date) as last_date,
    (select coalesce(list(distinct date), []) from asl_sample where date is not null) as dates,
    (
        select sum(fish)
        from sampled_fish
        join season_sample using (sample_id)
        where fishery = $fishery and site = $site and species = $species and year = $year
            and age <> ''
    ) - (select sum(aged) from asl_sample) as left_out,
    coalesce(sum(fish) filter (
        (select min(abs(asl_sample.date - asl_day.date)) from asl_sample) > 7
    ), 0) as far_from_samples,
    round(coalesce(sum(fish), 0) - (
        select coalesce(sum(recorded - if(is_filled, 0, recorded_estimated)), 0)
        from adjusted_site_count
        where fishery = $fishery and site = $site and species = $species and year = $year
    )) as unstated,
    coalesce(max(date) - min(date) + 1 - count(*), 0) * (
        select count(*)
        from named_site
        where fishery = $fishery and site = $site and kind = 'escapement'
    ) as missing_days
from asl_day
