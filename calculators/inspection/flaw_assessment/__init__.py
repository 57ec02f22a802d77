"""The flaw-assessment calculator."""
