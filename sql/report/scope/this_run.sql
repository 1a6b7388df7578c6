-- The run being reported, and the keys of its [report] table that queries need.
create or replace temp table this_run as
select
    $run_id::integer as run_id,
    $year::integer as year,
    $fishery::varchar as fishery,
    $species::varchar as species,
    $compare::varchar[] as compare,
    $agency::varchar as agency,
    $names::varchar[] as tier_names,
    $floors::double[] as tier_floors,
    $groups::varchar[] as user_groups,
    $shares::double[] as user_shares,
    $share_years::integer as share_years
