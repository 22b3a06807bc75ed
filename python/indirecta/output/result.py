"""Pickles from release 0.1 look for Result here."""

from indirecta.results.result import Result

__all__ = ["Result"]
