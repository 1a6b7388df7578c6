"""Finds the tables in a grid: their headers, their rows, and what surrounds them."""
