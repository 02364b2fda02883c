"""Cameras, their animations, and the lens that turns one into matrices."""
