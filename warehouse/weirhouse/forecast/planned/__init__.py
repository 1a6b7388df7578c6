"""Runs a plan's rules: combining, intervals, pooling and the outlook."""
