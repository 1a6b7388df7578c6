-- A day's count may be below zero: towers and dams record fish up less fish down. DuckDB cannot
-- drop a check, so the table is made again without it.
create or replace table daily_count as from daily_count;
alter table daily_count alter site_id set not null;
alter table daily_count alter species set not null;
alter table daily_count alter date set not null;
alter table daily_count alter fish set not null;
alter table daily_count alter estimated set not null;
alter table daily_count alter estimated set default 0;
alter table daily_count alter load_id set not null;
alter table daily_count add primary key (site_id, species, date);
comment on table daily_count is 'Fish caught or counted, by the date recorded at the site. A day with no count has no row. One row per site, species and date.';
comment on column daily_count.site_id is 'identifies the site';
comment on column daily_count.species is 'species, in lower case';
comment on column daily_count.date is 'date at the site';
comment on column daily_count.fish is 'the day''s count, estimates included; below zero if more went down than up (fish)';
comment on column daily_count.estimated is 'the part that was estimated, not seen (fish)';
comment on column daily_count.load_id is 'the load that wrote the row';
