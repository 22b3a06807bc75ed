"""The layer that every method shares: run a kernel, measure its error, build the Result."""
