"""The run so far, against the goals and the forecast."""
