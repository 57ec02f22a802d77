"""The tab for an inspection list."""
