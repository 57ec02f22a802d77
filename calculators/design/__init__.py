"""Calculators for designers: the size of a specimen, and what a notch does."""
