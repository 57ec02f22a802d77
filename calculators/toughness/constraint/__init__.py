"""The constraint calculator."""
