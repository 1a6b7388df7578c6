"""Writes observations, keeps the values they replace, and takes them back."""
