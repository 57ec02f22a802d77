"""The formulas: pure, vectorised and in SI base units, one module a topic."""
