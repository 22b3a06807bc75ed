"""Read table files as people save them."""
