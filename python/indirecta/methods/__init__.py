"""One small module for each method, by subject."""
