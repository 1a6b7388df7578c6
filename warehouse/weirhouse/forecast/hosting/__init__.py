"""Finds methods, and hands each only what was known before the year it forecasts."""
