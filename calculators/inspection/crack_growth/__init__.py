"""The crack-growth calculator."""
