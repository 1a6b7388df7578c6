"""Missed passage: estimates, with intervals, for the days on which a site had no count."""
