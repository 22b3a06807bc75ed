"""Life tables from models, estimates or counts, and the stable populations that they imply."""
