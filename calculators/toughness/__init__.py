"""Research models of toughness, crack-tip fields and constraint."""
