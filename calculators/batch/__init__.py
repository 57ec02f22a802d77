"""One calculator over every row of a table: `engine.run_list(state)` gives the `results.ListResults`."""
