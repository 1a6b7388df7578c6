-- Every age that Weirhouse can store, in both notations.
-- One row per age.
create table age_class (
    age varchar primary key,       -- age: 1.3 European, 5 total only, x.3 ocean only
    notation varchar not null,     -- how much is known: european, total, ocean or unaged
    freshwater_age integer,        -- winters in fresh water
    ocean_age integer,             -- winters at sea
    total_age integer,             -- years from spawning to return
    gilbert_rich varchar not null  -- the age in Gilbert-Rich notation, such as 5_2
);

insert into age_class
select f || '.' || o, 'european', f, o, f + o + 1, (f + o + 1) || '_' || (f + 1)
from range(10) as freshwater (f), range(10) as ocean (o)
where f + o < 12
union all
select t::varchar, 'total', null, null, t, t::varchar from range(1, 13) as total (t)
union all
select 'x.' || o, 'ocean', null, o, null, 'x.' || o from range(10) as ocean (o)
union all
select '', 'unaged', null, null, null, ''
union all
select 'other', 'unaged', null, null, null, 'other';  -- Sampled fish aged, but pooled in no class.
