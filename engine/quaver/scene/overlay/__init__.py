"""Axes, legends and captions, laid out as flat marks that one renderer draws."""
