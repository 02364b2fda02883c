"""Gaussian mixtures in any number of dimensions, and the view boxes they are seen through."""
