"""The failure-probability calculator."""
