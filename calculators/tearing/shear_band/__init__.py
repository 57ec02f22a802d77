"""The shear-band calculator."""
