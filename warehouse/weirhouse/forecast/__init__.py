"""The plugin API and its host, plans, hindcasts, combining and intervals."""
