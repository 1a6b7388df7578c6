"""Guesses. Each step takes a table, and returns it with more of its layout said."""
