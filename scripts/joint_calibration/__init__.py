"""Calibrate the joint model on national histories. benchmarks/ scores it on the same kind."""
