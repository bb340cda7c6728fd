"""Figures, drawn with matplotlib as SVG. Each can be read in black and white."""
