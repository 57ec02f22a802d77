"""The potential-drop calculator."""
