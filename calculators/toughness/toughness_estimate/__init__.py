"""The toughness-estimate calculator."""
