"""Divides a run among its stocks."""
