"""Results: printing, plotting and export."""
