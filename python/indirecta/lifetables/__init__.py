"""Model life tables, logit standards and the common indices."""
