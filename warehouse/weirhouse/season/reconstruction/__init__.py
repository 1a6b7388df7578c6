"""Gives a season's stocks their ages, and writes them to the brood tables."""
