"""What a list asks, rather than guess against the evidence of its own file."""
