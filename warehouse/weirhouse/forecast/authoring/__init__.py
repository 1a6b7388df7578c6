"""Writes a new method, and checks that one conforms."""
