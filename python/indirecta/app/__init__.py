"""The app, built from the public functions' signatures and docstrings."""
