"""Model life tables, fertility curves, the stable population and the survival of kin."""
