-- The stepwise selections of scale features.
from split_feature where reconstruction_id = $id order by all
