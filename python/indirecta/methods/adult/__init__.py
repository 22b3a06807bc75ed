"""Adult mortality from the survival of parents, spouses and siblings."""
