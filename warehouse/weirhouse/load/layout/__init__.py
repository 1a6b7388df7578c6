"""A layout says how a file is read. It is data: it can be saved, edited and remembered."""
