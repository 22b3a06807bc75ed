"""One trend through dated estimates from several methods and surveys."""
