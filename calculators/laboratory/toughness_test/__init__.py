"""The toughness-test calculator."""
