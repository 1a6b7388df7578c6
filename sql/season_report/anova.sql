-- The sequential analyses of variance.
select *, ss_residual / df_residual as ms_residual
from split_anova
where reconstruction_id = $id
order by split, method, degree
