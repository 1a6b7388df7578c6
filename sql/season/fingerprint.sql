-- A checksum of a season's counts and samples, to tell whether they change after a reconstruction.
with items (item) as (
    select concat_ws(' ', site, kind, date, fish::decimal(28, 3))
    from adjusted_site_count
    where fishery = $fishery and species = $species and year = $year and kind <> 'other'
    union all
    select concat_ws(' ', site, kind, first_date, last_date, fish::decimal(28, 3), stock)
    from adjusted_lump
    where fishery = $fishery and species = $species and year = $year
    union all
    select concat_ws(' ', site, recorded_date, age, fish)
    from this_season.sample_age_count
    join season_sample using (sample_id)
    where fishery = $fishery and species = $species and year = $year
    union all
    select concat_ws(' ', site, source, date, age, stock, stock_share.share::decimal(9, 6))
    from stock_share
    join named_site using (site_id)
    where fishery = $fishery and species = $species and year(date - season_offset) = $year
)
select md5(string_agg(item, ',' order by item)) as fingerprint from items
