-- The splits, from the whole run down.
from run_split where reconstruction_id = $id order by split
