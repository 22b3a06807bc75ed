"""The command line, built from the public functions' signatures and docstrings."""
