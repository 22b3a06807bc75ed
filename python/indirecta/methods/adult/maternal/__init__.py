"""Deaths in pregnancy, in childbirth or soon after."""
