"""The plastic-crack calculator."""
