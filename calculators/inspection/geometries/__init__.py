"""The components that a flaw may be in: a file for each, gathered in `registry`."""
