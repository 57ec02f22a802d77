"""What a person touches: the window, the command line and the PDF."""

__version__ = "1.1.0"
PRODUCT = "Fracture Desk"
