"""Direct estimates from birth and sibling histories, and the own-children method."""
