"""Compares the built-in dialects with the real implementations of their languages."""
