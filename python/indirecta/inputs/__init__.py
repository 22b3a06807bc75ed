"""From a file or frame to checked arrays."""
