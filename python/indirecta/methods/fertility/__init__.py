"""Fertility from parities and recent births."""
