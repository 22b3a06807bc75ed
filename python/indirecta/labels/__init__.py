"""What things are called: words, headers, ages, dates and sexes, in each language."""
