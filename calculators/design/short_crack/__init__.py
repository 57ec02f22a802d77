"""The short-crack calculator."""
