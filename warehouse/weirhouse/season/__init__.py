"""Run reconstruction: time of entry, stock separation and the in-season update."""
