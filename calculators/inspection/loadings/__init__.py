"""What acts on a flaw besides its component's own loads: a weld, and a stress profile."""
