"""Completeness of death registration, and the stable population."""
