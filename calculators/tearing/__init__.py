"""Research models of fully plastic tearing, after Kardomateas."""
