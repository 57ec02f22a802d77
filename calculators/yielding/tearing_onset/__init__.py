"""The tearing-onset calculator."""
