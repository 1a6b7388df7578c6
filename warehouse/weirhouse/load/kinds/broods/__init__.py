"""From brood tables and tables of returns to counts by return year and age."""

SPAWNERS, TOTAL = "spawners", "total"
"""What `age` holds, while a file is read, in the rows that are not returns of one age."""
