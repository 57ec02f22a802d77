"""The stress-concentration calculator."""
