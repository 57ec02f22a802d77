"""The crack-ductility calculator."""
