"""Exchange with R: reticulate calls in, rpy2 frames come and go."""
