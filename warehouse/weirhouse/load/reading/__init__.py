"""Turns a table's cells into checked rows. It obeys the layout, and guesses nothing."""
