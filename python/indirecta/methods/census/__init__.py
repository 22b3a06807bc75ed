"""Checks on the ages in a census, and mortality from two censuses."""
