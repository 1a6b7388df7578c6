-- The classification matrices.
from split_matrix where reconstruction_id = $id order by all
