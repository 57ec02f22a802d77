"""The solutions for each flaw in each body: a file for each body, gathered in `registry`."""
