"""Plans: the checked tables of a `plan.toml`."""
