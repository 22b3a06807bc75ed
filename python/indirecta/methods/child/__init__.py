"""Child mortality from children ever born and surviving."""
