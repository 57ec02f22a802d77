"""The blunt-notch calculator."""
