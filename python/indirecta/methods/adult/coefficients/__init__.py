"""Coefficients that the user gives in place of the stored ones."""
