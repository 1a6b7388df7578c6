"""A study is a folder of data files and plans, which runs from loading to its report."""
