"""Derive the coefficients of the kin methods from a stable population."""
