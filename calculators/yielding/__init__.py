"""Cracks in yielding metal, by elastic-plastic finite elements."""
