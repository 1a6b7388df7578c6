-- The species with catch or escapement in a fishery's season.
select species from season_run where fishery = $fishery and year = $year
