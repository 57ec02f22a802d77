"""Elastic-plastic finite elements round a crack tip: plane strain, small strain, von Mises, rising load."""
