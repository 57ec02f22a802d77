"""Setting up from a clone, and building the packages."""
