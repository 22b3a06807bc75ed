"""Completeness of death registration."""
