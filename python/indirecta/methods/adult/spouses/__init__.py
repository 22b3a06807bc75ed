"""Widowhood: the public function and one module for each variant."""
