"""The desktop window. Only this package loads Qt."""
