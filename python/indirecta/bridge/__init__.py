"""The door for the R package, which calls in through reticulate."""
