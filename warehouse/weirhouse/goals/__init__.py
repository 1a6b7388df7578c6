"""Escapement goals: spawner-recruit and percentile analyses, stored as rows."""
