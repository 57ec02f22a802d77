"""The materials library in the window."""
