"""The toughness-statistics calculator."""
