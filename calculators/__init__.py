"""The calculators and all that they are made of. Nothing here draws."""
