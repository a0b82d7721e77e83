"""The Selection: the one way to read or write part of an array."""
