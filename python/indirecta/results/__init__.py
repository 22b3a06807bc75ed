"""What an estimate is made of: the Result, its chart, its flags and its replicates."""
