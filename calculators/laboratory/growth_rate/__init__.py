"""The growth-rate calculator."""
