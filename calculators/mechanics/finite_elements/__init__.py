"""Plane finite elements for a notched bar. Import `mesh` and `solver` late: they load SciPy and scikit-fem."""
