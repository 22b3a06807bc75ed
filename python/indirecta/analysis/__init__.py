"""One survey, or several, taken through every method that its questions allow."""
