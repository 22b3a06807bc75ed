"""Pickles from release 0.1 look for a Result's chart here."""

from indirecta.results.chart import Chart, Layer

__all__ = ["Chart", "Layer"]
