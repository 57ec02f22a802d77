"""The resistance-curve calculator."""
