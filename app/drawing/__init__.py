"""Equations, sketches and plots, drawn by the same code for the window and the PDF."""
