"""The PDF calculation sheet."""
