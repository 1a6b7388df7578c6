"""From brood tables and tables of returns to counts by return year and age."""

SPAWNERS, TOTAL = "spawners", "total"
"""What `age` holds, while a file is read, in the rows that are not returns of one age."""
PARENTS = "parents"
"""The `part` of a column of spawners that stands beside the return of their young."""
