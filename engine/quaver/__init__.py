"""Quaver shows uncertainty by moving it."""
