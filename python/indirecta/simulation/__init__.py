"""Surveys of a population whose mortality and fertility are known."""
