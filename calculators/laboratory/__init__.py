"""Calculators for the test laboratory: from a machine's record to a toughness."""
