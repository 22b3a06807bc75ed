"""The mean ages at birth and at marriage that other methods take as parameters."""
