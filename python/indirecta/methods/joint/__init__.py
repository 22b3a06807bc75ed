"""Our own joint model: one surface of mortality and fertility, fitted to all the answers."""
