-- What a reconstruction warned of.
-- One row per reconstruction and note.
create table reconstruction_note (
    reconstruction_id integer not null,  -- identifies the reconstruction
    position integer not null,           -- order in which the notes arose
    note varchar not null                -- the warning
);
