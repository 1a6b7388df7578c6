-- The species whose catch or escapement a fishery had counted by $until.
select species from adjusted_site_count
where fishery = $fishery and kind <> 'other' and known_date <= $until
union
select species from adjusted_lump
where fishery = $fishery and kind <> 'other' and recorded_date <= $until
