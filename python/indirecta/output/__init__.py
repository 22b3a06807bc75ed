"""A Result or a frame as text, a plot or a file."""
