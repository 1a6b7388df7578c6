-- What the reconstruction warned of.
select note from reconstruction_note where reconstruction_id = $id order by position
