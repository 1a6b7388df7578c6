"""`Warehouse`, and a file of its methods for each part of the work."""
