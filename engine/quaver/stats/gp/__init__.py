"""Gaussian-process regression: kernels, fitting, the exact posterior, and draws on large grids."""
