"""APL and J for Jupyter and Python."""
