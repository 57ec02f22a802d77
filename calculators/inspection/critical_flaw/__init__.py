"""The critical-flaw calculator."""
