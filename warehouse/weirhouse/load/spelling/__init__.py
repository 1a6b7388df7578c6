"""The ways that people write numbers, dates, ages, species and units."""
