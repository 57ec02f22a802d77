"""Finite elements for notched bars and shafts. Import these modules late: they load SciPy and scikit-fem."""
