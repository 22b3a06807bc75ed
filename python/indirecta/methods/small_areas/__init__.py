"""Estimates for areas too small to stand on their own counts."""
